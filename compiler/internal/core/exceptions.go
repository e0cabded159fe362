package core

import "github.com/ceutui/ceutui/compiler/internal/syntax"

// LockKeyword marks the pieces of a `lock`: an If around an Await, an Assign, and a Finalize of an Assign and an Emit.
const LockKeyword = "lock"

type (
	// Catch runs Body. An exception thrown in it, or in an instance that it holds, aborts it if one of
	// the options in Into can take that; the first that can does.
	Catch struct {
		Origin
		Into []syntax.Expr
		Body *Block
	}

	// Throw hands a value of some data to the innermost Catch that takes it. With none it is a fault.
	Throw struct {
		Origin
		Value syntax.Expr
	}

	// Fault stops the program.
	Fault struct {
		Origin
		Message string
	}
)
