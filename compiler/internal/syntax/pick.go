package syntax

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/internal/ctext"
)

// Read parses a preprocessed program, and picks for the whole of it the features that its dialect leaves open.
func Read(text *cpp.Text, d dialect.Dialect) Result {
	result := parseText(text, d)
	if result.BareMacro != nil && d.MayPick(dialect.BareMacros) && includesOwnHeader(result.Program.Body) {
		result = parseText(text, d.Pick(dialect.BareMacros))
	}
	if len(result.Errors) > 0 && !result.OverLimit && d.MayPick(dialect.OlderWords) {
		if mixed := parseText(text, d.Pick(dialect.OlderWords)); len(mixed.Errors) == 0 && hasLaterWords(text, d) {
			result = mixed
		}
	}
	if tree := result.Program; d.MayPick(dialect.NumberBuffers) && FirstVectorUse(tree.Body) == nil {
		tree.Dialect = tree.Dialect.Pick(dialect.NumberBuffers)
	}
	return result
}

// hasLaterWords reports whether a program uses one of the words of d that release 0.20 lacks.
func hasLaterWords(text *cpp.Text, d dialect.Dialect) bool {
	return slices.ContainsFunc(tokenize(text, d), func(t token) bool {
		_, wasReserved := reservedWithVoid[t.text]
		return (t.kind == tKeyword || t.kind == tType) && !wasReserved
	})
}

// includesOwnHeader reports whether a native block has an #include in quotes, whose macros Céu cannot see.
func includesOwnHeader(body *Block) (found bool) {
	Inspect(body, func(n Node) bool {
		if native, ok := n.(*NativeBlock); ok {
			for line := range ctext.Lines(native.Code) {
				words := ctext.Directive(line)
				found = found || len(words) > 1 && words[0] == "include" && words[1][0] == '"'
			}
		}
		return !found
	})
	return found
}

// FirstVectorUse is the first operation or type that applies only to vectors, or nil.
func FirstVectorUse(body *Block) (first Node) {
	Inspect(body, func(n Node) bool {
		if first == nil && needsVector(n) {
			first = n
		}
		return first == nil
	})
	return first
}

func needsVector(n Node) bool {
	switch n := n.(type) {
	case *VarDecl:
		return !n.Pool && refersToVector(n.Type)
	case *Param:
		return refersToVector(n.Type)
	case *VectorLit, *Lua:
		return true
	case *Binary:
		return n.Op == ".."
	case *Unary:
		return n.Op == Length || n.Op == Capacity
	}
	return false
}

// refersToVector reports whether t is an alias of a vector, or a pointer to one.
func refersToVector(t *Type) bool {
	return len(t.Mods) > 1 && t.Mods[len(t.Mods)-2].Kind == ModVector
}
