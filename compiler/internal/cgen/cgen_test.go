package cgen

import (
	"testing"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/source"
)

type (
	strangeOp   struct{ ir.Op }
	strangeExpr struct{ ir.Expr }
)

func TestAnUnknownNodeIsAnInternalError(t *testing.T) {
	file := &source.File{Name: "main.ceu", Text: "nothing;\nnothing;\n"}
	for name, op := range map[string]ir.Op{"strangeOp": strangeOp{}, "strangeExpr": &ir.Eval{X: strangeExpr{}}} {
		t.Run(name, func(t *testing.T) {
			main := &ir.Unit{Type: &ir.Type{C: "ceu_Main"}, Memory: &ir.Memory{}}
			site := &ir.Site{Pos: source.Pos{File: file, Line: 2, Col: 1}, Unit: main}
			main.Body = []ir.Op{&ir.Step{Site: site}, op}
			defer func() {
				want := "main.ceu:2:1: internal error: code generation does not know the node cgen." + name
				if err, ok := recover().(*ir.InternalError); !ok || err.Error() != want {
					t.Errorf("got %v, want %s", err, want)
				}
			}()
			Generate(&ir.Program{Units: []*ir.Unit{main}, Sites: []*ir.Site{site}}, Options{Files: []*source.File{file}})
		})
	}
}
