package syntax

// Preludes lists the `pre` blocks in s, a statement of the main block, in the order that they run before it.
// Those nested in one of them are left for its own statements to list.
func Preludes(s Stmt) (blocks []*Block) {
	Inspect(s, func(n Node) bool {
		if pre, ok := n.(*Pre); ok {
			blocks = append(blocks, pre.Body)
			return false
		}
		_, isStmt := n.(Stmt)
		return isStmt
	})
	return blocks
}
