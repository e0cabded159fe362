package lower

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/ctext"
)

// Stand-ins for variables, among what is read and written.
var (
	sharedMemory = &types.Symbol{Name: "whatever C or a pointer can reach"}
	everything   = &types.Symbol{Name: "whatever other trails can reach"}
)

// A footprint is what computing an expression touches.
type footprint struct {
	reads, writes []*types.Symbol // variables, natives and sharedMemory
	calls         []*types.Symbol // functions of the program
}

func (f *footprint) acts() bool { return len(f.writes)+len(f.calls) > 0 }

func (f *footprint) add(other *footprint) {
	f.reads = append(f.reads, other.reads...)
	f.writes = append(f.writes, other.writes...)
	f.calls = append(f.calls, other.calls...)
}

func (l *lowerer) footprintOf(e syntax.Expr) *footprint {
	f := &footprint{}
	l.trace(f, e)
	return f
}

func (l *lowerer) trace(f *footprint, e syntax.Expr) {
	if l.isPlace(e) {
		l.traceEach(f, l.placeOperands(e))
		if root := l.rootOf(e); root != nil && !goesByAddress(l.typeOf(e).Value()) {
			f.reads = append(f.reads, root)
		}
		return
	}
	switch e := e.(type) {
	case *syntax.RawExpr:
		traceRaw(f, e.Code)
		for _, insert := range e.Inserts {
			l.trace(f, insert.X)
			traceRaw(f, insert.After)
		}
	case *syntax.Call:
		l.traceCall(f, e)
	case *syntax.Binary:
		l.trace(f, e.X)
		l.trace(f, e.Y)
	case *syntax.Cast:
		l.trace(f, e.X)
	case *syntax.Is:
		l.trace(f, e.X)
	case *syntax.New:
		l.trace(f, e.Value)
	case *syntax.VectorLit:
		l.traceEach(f, e.Items)
	case *syntax.Unary:
		if e.Op == syntax.Length || e.Op == syntax.AddressOf && l.typeOf(e.X).Node() != nil {
			f.reads = append(f.reads, sharedMemory)
		}
		if e.Op == syntax.AddressOf || e.Op == syntax.AliasOf {
			l.traceEach(f, l.placeOperands(e.X))
		} else {
			l.trace(f, e.X)
		}
	}
}

func (l *lowerer) traceEach(f *footprint, list []syntax.Expr) {
	for _, e := range list {
		l.trace(f, e)
	}
}

func (l *lowerer) traceCall(f *footprint, c *syntax.Call) {
	l.traceEach(f, c.Args)
	if _, builds := l.info.Constructors[c]; builds {
		return
	}
	l.traceEach(f, l.placeOperands(c.Fn))
	switch symbol := l.symbolOf(c.Fn); {
	case symbol != nil && symbol.Kind == types.FuncSym:
		f.calls = append(f.calls, symbol)
	case symbol != nil && symbol.Annotation == "pure":
		f.reads = append(f.reads, sharedMemory)
	default:
		f.writes = append(append(f.writes, sharedMemory), l.lentTo(c)...)
	}
}

// lentTo is the variables that a call of C may write to without having their address.
func (l *lowerer) lentTo(c *syntax.Call) (lent []*types.Symbol) {
	for _, arg := range c.Args {
		if root := l.rootOf(arg); root != nil && root.Kind != types.NativeSym && !l.takesValues(c) {
			lent = append(lent, root)
		}
	}
	return lent
}

// traceRaw takes C to act if it may call, assign or count, and else to read its names but for those in capitals.
func traceRaw(f *footprint, code string) {
	tokens := ctext.Code(code)
	signs := strings.Join(slices.DeleteFunc(slices.Clone(tokens), func(t string) bool { return len(t) > 1 }), "")
	switch {
	case strings.ContainsAny(signs, "(=") || strings.Contains(signs, "++") || strings.Contains(signs, "--"):
		f.writes = append(f.writes, sharedMemory)
	case slices.ContainsFunc(tokens, func(t string) bool { return ctext.IsName(t) && t != strings.ToUpper(t) }):
		f.reads = append(f.reads, sharedMemory)
	}
}

// goesByAddress reports whether an operand of type t is only found, and not yet read.
func goesByAddress(t *types.Type) bool {
	return t.Kind == types.Vector || t.Kind == types.Array || t.Kind == types.Org || t.Kind == types.Pool && !isTree(t)
}

func (l *lowerer) isPlace(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Name, *syntax.Context, *syntax.Field, *syntax.Index:
		return true
	case *syntax.Unary:
		return e.Op == syntax.Deref || e.Op == syntax.Unwrap
	}
	return l.viewed(e) != nil
}

// placeOperands is the pointers, indexes and calls that say where e is, from left to right.
func (l *lowerer) placeOperands(e syntax.Expr) []syntax.Expr {
	if x := l.viewed(e); x != nil {
		return l.placeOperands(x)
	}
	switch e := e.(type) {
	case *syntax.Name, *syntax.Context:
		return nil
	case *syntax.Field:
		return l.placeOperands(e.X)
	case *syntax.Index:
		if l.typeOf(e.X).Value().Kind == types.Pointer {
			return []syntax.Expr{e.X, e.Index}
		}
		return append(l.placeOperands(e.X), e.Index)
	case *syntax.Unary:
		switch e.Op {
		case syntax.Deref:
			return []syntax.Expr{e.X}
		case syntax.Unwrap, syntax.Length:
			return l.placeOperands(e.X)
		default:
		}
	}
	return []syntax.Expr{e}
}

// rootOf is the variable that e is a part of, or else sharedMemory; nil when e is not in memory.
func (l *lowerer) rootOf(e syntax.Expr) *types.Symbol {
	if !l.isPlace(e) {
		return nil
	}
	if t := l.typeOf(e); t.Kind == types.Alias || t.Node() != nil {
		return sharedMemory
	}
	switch e := e.(type) {
	case *syntax.Name:
		return l.symbolOf(e)
	case *syntax.Cast:
		return l.rootOf(e.X)
	case *syntax.Field:
		view, _ := e.X.(*syntax.Field)
		if l.isOwn(e) {
			return l.symbolOf(e)
		} else if l.info.Tags[view] != nil || l.typeOf(e.X).Kind == types.Data {
			return l.rootOf(e.X)
		}
	case *syntax.Unary:
		if e.Op == syntax.Unwrap {
			return l.rootOf(e.X)
		}
	}
	return sharedMemory
}

// hasEffects reports whether e has a call or C in it.
func (l *lowerer) hasEffects(e syntax.Expr) bool {
	// A chain of operators asks again at each of them.
	if b, chained := e.(*syntax.Binary); chained {
		found, known := l.order.effectful[b]
		if !known {
			found = l.hasEffects(b.X) || l.hasEffects(b.Y)
			l.order.effectful[b] = found
		}
		return found
	}
	found := false
	syntax.Inspect(e, func(n syntax.Node) bool {
		switch n.(type) {
		case *syntax.Call, *syntax.RawExpr:
			found = true
		}
		return !found
	})
	return found
}
