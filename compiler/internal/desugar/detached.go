package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// blockIn rewrites the body of a thread, a handler or an `atomic`.
func (d *desugarer) blockIn(s syntax.Stmt, body *syntax.Block) *core.Block {
	outer := d.apart
	d.apart = s
	defer func() { d.apart = outer }()
	return d.block(body)
}

// atomic keeps reactions out of a thread, and handlers out of anything else. A handler or another `atomic` has done that already.
func (d *desugarer) atomic(s *syntax.Atomic) core.Stmt {
	if !d.program.Dialect.Has(dialect.Modern) {
		return &core.Atomic{Origin: origin(s, "atomic"), Body: d.block(s.Body)}
	}
	switch body := d.blockIn(s, s.Body); d.apart.(type) {
	case *syntax.Thread:
		return &core.Sync{Origin: origin(s, "atomic"), Body: body}
	case nil:
		return &core.Atomic{Origin: origin(s, "atomic"), Body: body}
	default:
		return body
	}
}
