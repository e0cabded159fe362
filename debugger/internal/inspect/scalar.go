package inspect

import (
	"fmt"
	"strconv"

	"github.com/ceutui/ceutui/internal/arith"
)

// A ScalarKind tells scalars apart.
type ScalarKind uint8

// The kinds of scalar. Those up to Address keep their value in Int.
const (
	Int ScalarKind = iota
	Uint
	Char
	Bool
	Address
	Float
	Text
	Opaque // a value of a dataflow program that is only ever shown, or compared as it is shown
)

// A Scalar is what operators work on.
type Scalar struct {
	Kind  ScalarKind
	Int   int64
	Float float64
	Text  string

	typ arith.Type // of a number; without one it has 64 bits
	ofC bool       // its type is one of C's own, which --board does not narrow on the host
}

var byteType = arith.Type{Kind: arith.Unsigned, Size: 1}

func boolean(b bool) Scalar {
	if b {
		return Scalar{Kind: Bool, Int: 1, typ: byteType}
	}
	return Scalar{Kind: Bool, typ: byteType}
}

func numeric(n arith.Number) Scalar {
	kind := [...]ScalarKind{arith.Signed: Int, arith.Unsigned: Uint, arith.Real: Float}[n.Type.Kind]
	return Scalar{Kind: kind, Int: n.Int, Float: n.Real, typ: n.Type}
}

// as is the same number, shown as another kind.
func (s Scalar) as(kind ScalarKind) Scalar {
	s.Kind = kind
	return s
}

// operand is s, which is no Text or Opaque, for an operator to work on.
func (s Scalar) operand() arith.Number {
	typ := s.typ
	if typ.Size == 0 && s.Kind == Float {
		typ = arith.Type{Kind: arith.Real, Size: 8}
	} else if typ.Size == 0 {
		typ = arith.Type{Kind: arith.Signed, Size: 8}
	}
	return arith.Number{Type: typ, Int: s.Int, Real: s.Float}
}

// parseScalar reads back a value of a dataflow program.
func parseScalar(text string) Scalar {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Scalar{Int: n}
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil {
		return Scalar{Kind: Float, Float: f, Text: text}
	}
	if s, err := strconv.Unquote(text); err == nil {
		return Scalar{Kind: Text, Text: s}
	}
	switch text {
	case "true", "false":
		return boolean(text == "true")
	case "nil":
		return Scalar{Kind: Address, Text: text}
	}
	return Scalar{Kind: Opaque, Text: text}
}

// True reports whether s counts as true.
func (s Scalar) True() bool { return s.Int != 0 || s.Float != 0 || s.Kind >= Text }

// Number returns s as a real number, if it is a number.
func (s Scalar) Number() (float64, bool) {
	switch s.Kind {
	case Float:
		return s.Float, true
	case Uint:
		return float64(uint64(s.Int)), true
	}
	return float64(s.Int), s.Kind < Address
}

// literal writes s so that an expression reads it back.
func (s Scalar) literal() string {
	switch {
	case s.Kind == Text:
		return strconv.Quote(s.Text)
	case s.Text != "":
		return s.Text
	case s.Kind == Bool:
		return strconv.FormatBool(s.Int != 0)
	case s.Kind == Uint:
		return strconv.FormatUint(uint64(s.Int), 10)
	case s.Kind == Address && s.Int == 0:
		return "null"
	case s.Kind == Address:
		return fmt.Sprintf("%#x", uint64(s.Int))
	case s.Kind == Float && s.typ.Size == 4:
		return strconv.FormatFloat(s.Float, 'g', -1, 32)
	case s.Kind == Float:
		return strconv.FormatFloat(s.Float, 'g', -1, 64)
	}
	return strconv.FormatInt(s.Int, 10)
}

func (s Scalar) String() string {
	if s.Kind == Char && s.Int >= ' ' && s.Int <= '~' {
		return s.literal() + " " + strconv.QuoteRune(rune(s.Int))
	}
	return s.literal()
}
