package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// thrownBy resolves the `throws` of a code.
func (r *resolver) thrownBy(d *syntax.CodeDecl) (thrown []*types.DataType) {
	for _, written := range d.Throws {
		if t := r.typeOf(written, nil); t.Kind == types.Data {
			thrown = append(thrown, t.Data)
		} else if t.Kind != types.Invalid {
			r.Error(written, "bad-type", "only data can be thrown, not %s", r.spell(t))
		}
	}
	return thrown
}

// mayThrow warns of the first of thrown that neither a `catch` nor the `throws` of the code around takes.
func (r *resolver) mayThrow(at syntax.Node, what string, thrown ...*types.DataType) {
	for _, data := range thrown {
		if slices.ContainsFunc(r.caught, data.Is) {
			continue
		}
		e := r.Warn(at, "uncaught", "%s `%s`, and nothing here catches that", what, data.Name).Hint("put it in a `catch` of a `var %s?`", data.Name)
		if r.code != nil {
			e.Hint("put it in a `catch`, or declare `%s` with `throws %s`", r.code.symbol.Name, data.Name)
		}
		return
	}
}

// luaMayThrow warns only of the first Lua statement whose errors nothing catches, since most programs catch none.
func (r *resolver) luaMayThrow(s *syntax.Lua) {
	if r.luaError != nil && !slices.ContainsFunc(r.caught, r.luaError.Is) {
		r.mayThrow(s, "an error in Lua throws", r.luaError)
		r.luaError = nil
	}
}

func (r *resolver) throw(s *syntax.Throw) {
	switch t := r.value(s.Value); {
	case t.Kind == types.Invalid:
	case t.Kind != types.Data:
		hintAccess(r.Error(s.Value, "bad-operand", "only data can be thrown, not %s", r.spell(t)).Hint("throw an `Exception`"), t)
	default:
		r.mayThrow(s, "this throws", t.Data)
	}
}

func (r *resolver) catch(s *syntax.Catch) {
	defer r.restore(r.place)
	for i, t := range r.targets(s.Targets) {
		if t.Kind == types.Option && t.Elem.Kind == types.Data {
			r.caught = append(slices.Clip(r.caught), t.Elem.Data)
		} else if t.Kind != types.Invalid {
			r.Error(s.Targets[i], "type-mismatch", "`catch` needs an option of data, not %s", r.spell(t)).Hint("declare it as `var Exception?`")
		}
	}
	r.block(s.Body)
}

func (r *resolver) lock(s *syntax.Lock) {
	if t := r.value(s.Lock); t.Kind != types.Invalid && (t.Kind != types.Data || !t.Data.Is(r.lockData)) {
		hintAccess(r.Error(s.Lock, "type-mismatch", "`lock` needs a `Lock`, not %s", r.spell(t)).Hint("declare one with `var Lock l = _;`"), t)
	}
	r.block(s.Body)
}
