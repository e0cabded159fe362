// Package expression reads the expressions that a person types at a program, as in a debugger.
//
// The compiler's parser gives them their structure, so they mean what they would in the program's
// dialect. Beyond that, they may use the spellings of C and of any other dialect, times as numbers,
// and names that Céu does not allow, such as those of pins.
package expression

// A Node is an expression.
type Node interface{ node() }

// The kinds of expression.
type (
	// Number is a number as C spells it. Its type depends on the target.
	Number string
	// Time is a time such as 1s500ms, in microseconds.
	Time int64
	// Char is a character in single quotes.
	Char byte
	// Bool is true or false.
	Bool bool
	// String is text in quotes.
	String string
	// Null is the null pointer.
	Null struct{}
	// Name is a variable, or `this`, `outer` or `global`.
	Name string
	// Unary has the Op not, -, +, ~, *, &&, $ or $$ before X, or ? or ! after it.
	Unary struct {
		Op string
		X  Node
	}
	// Binary has an Op as dialect 0.10 spells it. It keeps the text of its operands, to show them.
	Binary struct {
		Op           string
		X, Y         Node
		XText, YText string
	}
	// Field is X.Name or X:Name.
	Field struct {
		X    Node
		Name string
	}
	// Index is X[I].
	Index struct{ X, I Node }
	// Cast is (To) X, or X as To.
	Cast struct {
		To Type
		X  Node
	}
	// Is is X is Of.
	Is struct {
		Of Type
		X  Node
	}
	// Sizeof measures X or, when that is nil, Of.
	Sizeof struct {
		Of Type
		X  Node
	}
)

// A Type is a name, then some pointers, and then perhaps a length or the `?` of an option.
type Type struct {
	Name     string
	Pointers int
	Len      Node
	Option   bool
}

func (Number) node() {}
func (Time) node()   {}
func (Char) node()   {}
func (Bool) node()   {}
func (String) node() {}
func (Null) node()   {}
func (Name) node()   {}
func (Unary) node()  {}
func (Binary) node() {}
func (Field) node()  {}
func (Index) node()  {}
func (Cast) node()   {}
func (Is) node()     {}
func (Sizeof) node() {}

// Dotted returns the text of a name such as Window.width, or "" for any other expression.
func Dotted(n Node) string {
	switch n := n.(type) {
	case Name:
		return string(n)
	case Field:
		if left := Dotted(n.X); left != "" {
			return left + "." + n.Name
		}
	}
	return ""
}

// Names calls visit on each variable that n names.
func Names(n Node, visit func(string)) {
	switch n := n.(type) {
	case Name:
		visit(string(n))
	case Unary:
		Names(n.X, visit)
	case Field:
		Names(n.X, visit)
	case Cast:
		Names(n.X, visit)
	case Is:
		Names(n.X, visit)
	case Sizeof:
		Names(n.X, visit)
	case Binary:
		Names(n.X, visit)
		Names(n.Y, visit)
	case Index:
		Names(n.X, visit)
		Names(n.I, visit)
	}
}
