package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// outputDecl declares an output whose body runs at each `emit`, as a `code/tight` does at a call.
func (r *resolver) outputDecl(d *syntax.OutputDecl) {
	output := &types.Symbol{Kind: types.EventSym, Dir: syntax.Output}
	for _, param := range d.Params {
		output.Params = append(output.Params, r.carried(param.Type, syntax.Output))
	}
	body := &types.Symbol{Kind: types.FuncSym, Name: d.Name.Text, Pos: d.Name.Pos(), Type: types.VoidType, Params: output.Params}
	output.Body = body
	if old := r.externals[d.Name.Text]; old != nil && old.Body != nil {
		delete(r.externals, d.Name.Text) // the emits from here on run the new body
		r.warnOfHiding(d.Name)
	}
	r.declareExternal(d.Name, output).Body = body
	if r.class != r.info.Main || r.isFenced() {
		r.Error(d.Name, "misplaced", "an output with a body must be declared in the main program").Hint("move it out of this block")
	}

	defer r.restore(r.place)
	r.fence(d, nil)
	r.exit, r.loop = &exit{target: d}, nil
	r.open()
	for i, param := range d.Params {
		if param.Name == nil {
			r.Error(param, "bad-type", "this value needs a name, for the body to use")
			continue
		}
		r.declare(param.Name, &types.Symbol{Kind: types.VarSym, Type: body.Params[i]})
	}
	r.stmts(d.Body)
}

// isFenced reports whether the current scope is in a body that runs elsewhere than where it is written.
func (r *resolver) isFenced() bool {
	for s := r.scope; s != nil; s = s.Outer {
		switch s.Fence.(type) {
		case nil, *syntax.Do, *syntax.SpawnBlock:
		default:
			return true
		}
	}
	return false
}
