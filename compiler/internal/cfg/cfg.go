// Package cfg builds the control-flow graph of a core program, which the flow rules share.
//
// It follows one trail at a time: each branch of a composition is a path from its start to its
// join, and says nothing of what the others do meanwhile. Classes, functions and interrupt handlers
// start paths of their own. Constructors and traverse frames stand where they are written, and
// a finalizer is a dead end off its statement.
package cfg

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A Kind says which point of its statement a Node is.
type Kind uint8

// The kinds of node.
const (
	Begin    Kind = iota // the statement starts, and computes its operands
	Entry                // of the body of a class, a function or a handler
	Resume               // the statement goes on after waiting or running other trails, and stores its results
	Test                 // the `until` of an await is computed
	Round                // a round of a loop starts; a second predecessor is its RoundEnd
	RoundEnd             // it is over, and the loop goes on
	FallOff              // a body, or the statement in a Valued, reaches its end without a jump
	NoFrame              // a traverse has no room, or its frame is not followed to its end
	Merge                // any one of the predecessors leads here
	JoinAll              // all of them must have been reached, as at the end of a par/and
	Leave                // a block is left at its end
	Exit                 // a body is over, in whichever way
)

// A Node is a point in a statement.
type Node struct {
	Index int
	Kind  Kind
	Stmt  core.Stmt
	Preds []*Node

	Depth int   // how many loops and bodies are around it
	Last  *Node // of a Begin: the node from which its statement goes on; nil if there is none
	Outer *Node // the Begin of the statement around it; nil at the top of a body
}

// A Graph lists its nodes in the order of the source. Only the edge into a Round from its RoundEnd leads backwards.
type Graph struct {
	Nodes []*Node
}

// Inside returns the Begin of the nearest statement around n that passes the test, or nil.
func (n *Node) Inside(test func(core.Stmt) bool) *Node {
	outer := n.Outer
	for outer != nil && !test(outer.Stmt) {
		outer = outer.Outer
	}
	return outer
}

// Precedes reports whether n is surely on every path to a later node: its statement is a simple one,
// in a block around that node.
func (n *Node) Precedes(later *Node) bool {
	block := n.Outer
	for block != nil && isSimple(block.Stmt) {
		block = block.Outer
	}
	if block == nil || !isSimple(n.Stmt) {
		return false
	}
	_, inBlock := block.Stmt.(*core.Block)
	return inBlock && later.Inside(func(s core.Stmt) bool { return s == block.Stmt }) != nil
}

func isSimple(s core.Stmt) bool {
	switch s.(type) {
	case *core.Var, *core.Assign, *core.Await:
		return true
	}
	return false
}

// Operands lists the expressions that are computed at n.
func (n *Node) Operands() []syntax.Expr {
	if n.Kind == Test {
		return []syntax.Expr{n.Stmt.(*core.Await).Until}
	}
	computedAt := Begin
	if core.IsDetached(n.Stmt) {
		computedAt = Resume // its variables are read once it gets its turn
	}
	if n.Kind != computedAt {
		return nil
	}
	switch s := n.Stmt.(type) {
	case *core.Assign:
		return []syntax.Expr{s.Value}
	case *core.Await:
		return []syntax.Expr{s.Event}
	case *core.Block, *core.Valued, *core.Catch:
		return nil
	}
	var operands []syntax.Expr
	core.Children(n.Stmt, func(child syntax.Node) {
		if e, ok := child.(syntax.Expr); ok {
			operands = append(operands, e)
		}
	})
	return operands[len(core.ResultsOf(n.Stmt)):]
}

// Stores lists the places that are assigned at n, after its operands are computed.
func (n *Node) Stores() []syntax.Expr {
	if n.Kind == Resume {
		return core.ResultsOf(n.Stmt)
	}
	switch s := n.Stmt.(type) {
	case *core.Assign:
		return []syntax.Expr{s.Target}
	case *core.Valued:
		if n.Kind == Merge && s.Target != nil {
			return []syntax.Expr{s.Target}
		}
	}
	return nil
}

// Declares lists the variables whose life starts at n.
func (n *Node) Declares() []*types.Symbol {
	switch s := n.Stmt.(type) {
	case *core.Var:
		return []*types.Symbol{s.Symbol}
	case *core.Loop:
		if n.Kind == Round && s.Var != nil {
			return []*types.Symbol{s.Var}
		}
	case *core.Traverse:
		if n.Kind == Begin {
			return []*types.Symbol{s.Var}
		}
	}
	return nil
}
