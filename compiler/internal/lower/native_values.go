package lower

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// valueMaker names the macro that builds a value of the C type that c calls. If the program's C
// has a macro under the type's own name, it is that.
func (l *lowerer) valueMaker(c *syntax.Call) ir.Expr {
	typeName := strings.TrimPrefix(l.symbolOf(c.Fn).Name, "_")
	name := "ceu_value_of_" + typeName
	if !l.valueMakers[name] {
		l.valueMakers[name], l.names[typeName], l.program.Uses.CValues = true, true, true
		l.program.Macros = append(l.program.Macros, &ir.Macro{
			Name: name, Params: []ir.Expr{ir.Text("...")}, Unless: typeName,
			Body: ir.Apply("CEU_VALUE", ir.Text(typeName), ir.Text("__VA_ARGS__")),
		})
	}
	return ir.Text(name)
}

// copyBuffer lowers `_ceu_vector_copy_buffer(&&v, at, bytes, count, mayGrow)`, which takes the vector
// itself where other C takes its items. It returns nil for any other call.
func (l *lowerer) copyBuffer(c *syntax.Call) ir.Expr {
	const name = "ceu_vector_copy_buffer"
	symbol := l.symbolOf(c.Fn)
	if symbol == nil || symbol.Name != "_"+name || len(c.Args) != 5 {
		return nil
	}
	vector := syntax.OperandOf(c.Args[0], syntax.AddressOf)
	if vector == nil || l.typeOf(vector).Value().Kind != types.Vector {
		return nil
	}
	l.noteWrite(vector)
	args := []ir.Expr{l.vectorPointer(vector)}
	for _, arg := range c.Args[1:] {
		args = append(args, l.decayed(arg))
	}
	return ir.Apply(name, append(args, l.itemSize(l.typeOf(vector).Value()), l.here())...)
}
