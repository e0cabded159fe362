package lower

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/ctext"
)

// A changeTable gathers what each function writes. It can be asked once the whole program is lowered.
type changeTable struct {
	writers   map[*types.Symbol][]*ir.Func // that write it themselves; nil is the code outside functions
	callers   map[*types.Symbol][]*ir.Func
	addressed map[*types.Symbol]bool

	ownNames, ownMacros map[string]bool // in the program's native blocks
	symbols             map[*ir.Func]*types.Symbol
	reached             map[*types.Symbol]map[*types.Symbol]bool // for a variable, the functions whose call can change it
	searched            int
}

func newChangeTable() changeTable {
	return changeTable{
		writers: map[*types.Symbol][]*ir.Func{}, callers: map[*types.Symbol][]*ir.Func{}, addressed: map[*types.Symbol]bool{},
		ownNames: map[string]bool{}, ownMacros: map[string]bool{},
		symbols: map[*ir.Func]*types.Symbol{}, reached: map[*types.Symbol]map[*types.Symbol]bool{},
	}
}

func (l *lowerer) noteWrite(target syntax.Expr) {
	root := l.rootOf(target)
	if root == nil {
		root = sharedMemory
	}
	l.noteWriteOf(root)
}

func (l *lowerer) noteWriteOf(root *types.Symbol) {
	if v := l.vars[root]; v == nil || v.Func == nil || v.Func != l.fn { // a caller sees nothing of its callee's frame
		l.changes.writers[root] = append(l.changes.writers[root], l.fn)
	}
}

func (l *lowerer) noteCall(callee *types.Symbol) {
	if l.fn != nil {
		l.changes.callers[callee] = append(l.changes.callers[callee], l.fn)
	}
}

// completeChanges adds what the lowered program shows: calls of C, and ops that run other trails.
func (l *lowerer) completeChanges() {
	c := &l.changes
	for _, native := range l.program.Natives {
		c.readNative(native.Code)
	}
	for symbol, fn := range l.funcs {
		c.symbols[fn] = symbol
		if ir.Any(fn.Body, ir.RunsTrails) {
			c.writers[everything] = append(c.writers[everything], fn)
		}
	}
	var shared []*ir.Func
	for symbol, writers := range c.writers {
		if symbol != everything && l.isShared(symbol) {
			shared = append(shared, writers...)
		}
	}
	for _, site := range l.program.Sites {
		if site.CallsC {
			shared = append(shared, site.Func)
		}
	}
	c.writers[sharedMemory] = shared
	for member := range l.glue {
		for _, body := range member.Bodies() {
			c.callers[body] = append(c.callers[body], l.glue[member])
		}
		c.symbols[l.glue[member]] = member
	}
}

func (c *changeTable) readNative(code string) {
	for line := range ctext.Lines(code) {
		if tokens := ctext.Directive(line); len(tokens) > 1 && tokens[0] == "define" {
			c.ownMacros[tokens[1]] = true
		}
	}
	for name := range ctext.Names(code) {
		c.ownNames[name] = true
	}
}

// isShared reports whether a variable can be reached other than by its name.
func (l *lowerer) isShared(s *types.Symbol) bool {
	if s == sharedMemory || s.Kind == types.NativeSym || l.changes.addressed[s] {
		return true
	}
	isField := s.Class != nil && s.Class.Member(s.Name) == s
	return isField || s.Type != nil && (s.Type.Kind == types.Native || goesByAddress(s.Type))
}

// isCConstant reports whether a native is declared a constant, or looks like one and is never assigned.
// It may then be a macro for something that is no value, such as several arguments.
func (l *lowerer) isCConstant(s *types.Symbol) bool {
	if s.Kind != types.NativeSym || l.changes.writers[s] != nil {
		return false
	}
	name := strings.TrimPrefix(s.Name, "_")
	fromHeader := name == "NULL" || name == "nullptr" || name == strings.ToUpper(name) && !l.changes.ownNames[name]
	return s.Annotation == "const" || l.changes.ownMacros[name] || fromHeader
}

// mostSearched keeps the searches of a huge program linear in all. Past it, any call is taken to change anything.
const mostSearched = 200_000

// canChange reports whether a call of fn can write a variable, by itself or through others.
func (c *changeTable) canChange(fn, variable *types.Symbol) bool {
	if found, known := c.reached[variable]; known || c.searched > mostSearched {
		return found[fn] || !known
	}
	found := map[*types.Symbol]bool{}
	for next := slices.Concat(c.writers[variable], c.writers[everything]); len(next) > 0; next = next[1:] {
		c.searched++
		if writer := c.symbols[next[0]]; writer != nil && !found[writer] {
			found[writer] = true
			next = append(next, c.callers[writer]...)
		}
	}
	c.reached[variable] = found
	return found[fn]
}

// disturbs reports whether computing actor can change what computing reader reads.
func (l *lowerer) disturbs(actor, reader *footprint) bool {
	return actor.acts() && slices.ContainsFunc(reader.reads, func(read *types.Symbol) bool {
		if l.isCConstant(read) {
			return false
		}
		if l.isShared(read) {
			read = sharedMemory
		}
		changes := func(fn *types.Symbol) bool { return l.changes.canChange(fn, read) }
		return slices.Contains(actor.writes, read) || slices.ContainsFunc(actor.calls, changes)
	})
}

// conflict reports whether the order of two computations can be seen.
func (l *lowerer) conflict(a, b *footprint) bool {
	return a.acts() && b.acts() || l.disturbs(a, b) || l.disturbs(b, a)
}
