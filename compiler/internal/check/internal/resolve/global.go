package resolve

import "github.com/ceutui/ceutui/compiler/internal/types"

// globalName is the interface that the main program implements and `global` points to.
const globalName = "Global"

// promiseGlobals makes the main program's members. Classes use them before the main block declares them.
func (r *resolver) promiseGlobals(iface *types.Class) {
	for _, want := range iface.Members {
		if got := r.main.top.Own(want.Name); got != nil {
			r.matchGlobal(want, got)
			r.info.Main.Members = append(r.info.Main.Members, got)
		} else {
			r.promised[want.Name] = adopt(r.info.Main, want)
		}
	}
}

// keepPromise returns the symbol to use for a declaration of the main block.
func (r *resolver) keepPromise(sym *types.Symbol) *types.Symbol {
	promise := r.promised[sym.Name]
	if promise == nil {
		return sym
	}
	delete(r.promised, sym.Name)
	if !r.matchGlobal(promise, sym) {
		return sym
	}
	promise.Pos = sym.Pos
	return promise
}

func (r *resolver) matchGlobal(want, got *types.Symbol) bool {
	if !sameMember(want, got) {
		r.Error(got.Span(), "global", "`%s` differs from its declaration in the interface `Global`", got.Name).Note(want.Pos, "declared there as this")
		return false
	}
	return true
}

func (r *resolver) finishGlobal() {
	for _, m := range r.info.Main.Members {
		if r.promised[m.Name] != nil {
			r.Error(r.typeNames[globalName].Span(), "global", "the main program does not declare `%s`, which `Global` promises", m.Name).
				Note(m.Pos, "promised here").Hint("declare it at the top level of the program, outside any block")
		}
	}
}
