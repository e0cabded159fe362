package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// dataDef also rewrites the defaults, which are computed wherever a constructor takes them.
func (d *desugarer) dataDef(s *syntax.DataDef) core.Stmt {
	data := d.info.Defs[s.Name].Type.Data
	for _, field := range data.Fields {
		data.Defaults[field] = d.expr(data.Defaults[field])
	}
	data.Number = d.expr(data.Number)
	return &core.Data{Origin: origin(s, "data"), Type: data}
}

// outputDecl is the output, and the function that each emit of it calls.
func (d *desugarer) outputDecl(s *syntax.OutputDecl) core.Stmt {
	output := d.info.Defs[s.Name]
	d.first(&core.Event{Origin: origin(s, "event"), Symbol: output})
	fn := &core.Func{Origin: origin(s, "output"), Symbol: output.Body, Name: s.Name.At}
	for _, param := range s.Params {
		if param.Name != nil {
			fn.Params = append(fn.Params, d.info.Defs[param.Name])
		}
	}
	d.made[s], d.program.Funcs[fn.Symbol] = fn, fn
	fn.Body = d.block(s.Body)
	return fn
}
