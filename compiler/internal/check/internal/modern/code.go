package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) codeDecl(d *syntax.CodeDecl) { r.unsupported(d, "`code`") }

// callCode resolves `call Ff(...)`, where e.Fn has been resolved to code.
func (r *resolver) callCode(e *syntax.Call, _ *types.Symbol) *types.Type {
	return r.unsupported(e, "`call`")
}

// awaitCode resolves the `Ff(...)` of an `await` or a `watching`; e.Fn is not resolved yet.
func (r *resolver) awaitCode(e *syntax.Call) []*types.Type {
	return []*types.Type{r.unsupported(e, "awaiting a code")}
}

// awaitInstance is what awaiting x, which is resolved and is an alias of an instance, yields.
func (r *resolver) awaitInstance(x syntax.Expr, _ *types.Type) []*types.Type {
	return []*types.Type{r.unsupported(x, "awaiting an instance")}
}

// watchedBlock resolves the body of a `watching` whose events have been resolved.
func (r *resolver) watchedBlock(s *syntax.WatchAny) { r.block(s.Body) }

func (r *resolver) spawnCode(s *syntax.SpawnCode) []*types.Type {
	return []*types.Type{r.unsupported(s, "`spawn`")}
}

// assignSpawn resolves both sides of `x = spawn Ff()`.
func (r *resolver) assignSpawn(_ *syntax.Assign, s *syntax.SpawnCode) { r.spawnCode(s) }

func (r *resolver) kill(s *syntax.Kill)         { r.unsupported(s, "`kill`") }
func (r *resolver) poolLoop(s *syntax.PoolLoop) { r.unsupported(s, "a loop over a pool") }
func (r *resolver) lock(s *syntax.Lock)         { r.unsupported(s, "`lock`") }
func (r *resolver) throw(s *syntax.Throw)       { r.unsupported(s, "`throw`") }
func (r *resolver) catch(s *syntax.Catch)       { r.unsupported(s, "`catch`") }

// poolType is the pool that a dimension makes of elem.
func (r *resolver) poolType(at *syntax.Type, _ *types.Type, _ syntax.Modifier, _ *types.Symbol) *types.Type {
	return r.unsupported(at, "a pool")
}

// outer resolves `outer.name`, or reports it and returns nil.
func (r *resolver) outer(e *syntax.Field) *types.Symbol {
	r.unsupported(e, "`outer`")
	return nil
}

// instanceField resolves a field or a method of an instance, or reports it and returns nil.
func (r *resolver) instanceField(e *syntax.Field, t *types.Type) *types.Symbol {
	return r.pick(e.Name, t.Class.Members, r.spell(t))
}

// optionField resolves a field of an option that is not unwrapped, or reports it and returns nil.
func (r *resolver) optionField(e *syntax.Field, t *types.Type) *types.Symbol {
	r.noFields(e, t)
	return nil
}
