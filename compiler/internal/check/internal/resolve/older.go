package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The spellings of release 0.8 that later came to mean something else, or nothing.

// classesAhead makes a Class for each declaration, so that a pointer can name it before the walk gets there.
func classesAhead(body *syntax.Block) map[string]*types.Class {
	ahead := map[string]*types.Class{}
	syntax.Inspect(body, func(n syntax.Node) bool {
		if d, ok := n.(*syntax.ClassDecl); ok && ahead[d.Name.Text] == nil {
			ahead[d.Name.Text] = newClass(d)
		}
		_, isStmt := n.(syntax.Stmt)
		return isStmt
	})
	return ahead
}

// pointsAhead is the class that t points to before its declaration, or nil.
func (r *resolver) pointsAhead(t *syntax.Type) *types.Class {
	if len(t.Mods) == 0 || t.Mods[0].Kind != syntax.ModPointer && (t.Mods[0].Kind != syntax.ModVector || t.Mods[0].Len != nil) {
		return nil
	}
	return r.ahead[t.Name]
}

// isBuffer reports whether `elem[]` is a pointer that may be kept across a wait, not a vector.
func (r *resolver) isBuffer(at syntax.Node, elem *types.Type, inC, isLast bool) bool {
	switch {
	case !r.has(dialect.BufferPointers):
		return false
	case inC || elem.Is(types.Void, types.Org):
		return true
	}
	return isLast && elem.Node() == nil && elem.Kind != types.Option && r.hasNumberBuffers(at)
}

// hasNumberBuffers asks for the feature on behalf of a type, and says so if it was picked for the program.
func (r *resolver) hasNumberBuffers(at syntax.Node) bool {
	has := r.has(dialect.NumberBuffers)
	switch {
	case !r.dialect.MayPick(dialect.NumberBuffers):
	case has:
		r.Guess(at.Pos(), "`T[]` is a pointer throughout this program, as in 0.8, because the program has no vector operation")
	default:
		r.Guess(at.Pos(), "`T[]` is a vector throughout this program, because the program has vector operations")
	}
	return has
}

// reused is the variable that `every name in` assigns instead of declaring one, or nil.
func (r *resolver) reused(name *syntax.Name, value *types.Type) *types.Symbol {
	old := r.hidden(name)
	if !r.has(dialect.EveryAssigns) || old == nil || old.Kind != types.VarSym || r.counters[old] || !r.assignable(old.Type.Value(), value) {
		return nil
	}
	return old
}

// iterator is the type of the variable of a loop over a pool, which an optional cast may give.
func (r *resolver) iterator(cast *syntax.Type, pool *types.Type) *types.Type {
	if cast == nil || !r.has(dialect.LoopCastSetsType) {
		return pointerTo(pool.Elem)
	}
	t := r.typeOf(cast, false)
	if t.Kind != types.Invalid && (t.Kind != types.Pointer || t.Elem.Kind != types.Org) {
		r.Error(cast, "bad-cast", "a loop over a pool gives pointers to organisms, not %s", r.spell(t))
		return invalid
	}
	return t
}

// membersOf is the members of a class. Those of one that is declared further on are resolved now, where the dialect allows it.
func (r *resolver) membersOf(class *types.Class) []*types.Symbol {
	if r.ahead[class.Name] == class && r.has(dialect.ForwardMembers) {
		r.classHead(class.Decl.(*syntax.ClassDecl))
	}
	return class.Members
}

// signalsEnd is the event `ok` by which an organism of class ends a `do`, or nil.
func signalsEnd(class *types.Class) *types.Symbol {
	if ok := class.Member("ok"); ok != nil && ok.Kind == types.EventSym {
		return ok
	}
	return nil
}

// isPointersThenDimension reports whether t is `T*[]`, an early spelling of `T[]*`.
func isPointersThenDimension(t *syntax.Type) bool {
	return len(t.Mods) == 2 && t.Mods[0].Kind == syntax.ModPointer && t.Mods[1].Kind == syntax.ModVector
}

// systemInputs need no declaration where the dialect has them.
var systemInputs = map[string][]*types.Type{"OS_START": nil, "OS_STOP": nil, "OS_DT": {types.IntType}}
