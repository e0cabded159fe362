package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// MainStatements lists the statements of the main block in the order that they run, with those of
// each `pre` block moved to their place. It also returns those blocks.
func MainStatements(p *Program) (stmts []Stmt, preludes []*Block) {
	var add func(b *Block)
	add = func(b *Block) {
		own := b.Stmts
		for len(own) > 0 {
			ahead := own[:1]
			if p.Dialect.Has(dialect.PreludesFirst) {
				ahead = own
			}
			for _, pre := range preludesIn(ahead) {
				preludes = append(preludes, pre)
				add(pre)
			}
			stmts, own = append(stmts, ahead...), own[len(ahead):]
		}
	}
	add(p.Body)
	return stmts, preludes
}

// preludesIn leaves out the blocks nested in another `pre`.
func preludesIn(stmts []Stmt) (blocks []*Block) {
	for _, s := range stmts {
		Inspect(s, func(n Node) bool {
			if pre, ok := n.(*Pre); ok {
				blocks = append(blocks, pre.Body)
				return false
			}
			_, isStmt := n.(Stmt)
			return isStmt
		})
	}
	return blocks
}

// Acts reports whether s does more than declare something.
func Acts(s Stmt) bool {
	switch s.(type) {
	case *VarDecl, *EventDecl, *NativeDecl, *NativeBlock, *SafeDecl, *ClassDecl, *DataDecl, *FuncDecl, *RequestDecl, *Pre, *Nothing,
		*CodeDecl, *DataDef, *OutputDecl, *NativeEnd:
		return false
	}
	return true
}
