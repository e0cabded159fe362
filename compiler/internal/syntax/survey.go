package syntax

// usesVectors reports whether some operation or type in a program applies only to vectors.
func usesVectors(body *Block) (found bool) {
	Inspect(body, func(n Node) bool {
		switch n := n.(type) {
		case *VarDecl:
			found = found || !n.Pool && refersToVector(n.Type)
		case *Param:
			found = found || refersToVector(n.Type)
		case *VectorLit, *Lua:
			found = true
		case *Binary:
			found = found || n.Op == ".."
		case *Unary:
			found = found || n.Op == Length || n.Op == Capacity
		}
		return !found
	})
	return found
}

// refersToVector reports whether t is an alias of a vector, or a pointer to one.
func refersToVector(t *Type) bool {
	return len(t.Mods) > 1 && t.Mods[len(t.Mods)-2].Kind == ModVector
}
