package ir

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/source"
)

// An InternalError is what lowering and code generation panic with when the compiler is at fault.
type InternalError struct {
	Pos     source.Pos // of the statement at hand
	Message string
}

func (e *InternalError) Error() string { return e.Pos.String() + ": internal error: " + e.Message }

// Unknown is the error for a node that a stage has no case for.
func Unknown[Node any](stage string, node Node, pos source.Pos) *InternalError {
	return &InternalError{Pos: pos, Message: fmt.Sprintf("%s does not know the node %T", stage, node)}
}
