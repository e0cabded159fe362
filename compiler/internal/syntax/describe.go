package syntax

import (
	"strings"

	"github.com/ceutui/ceutui/internal/phrase"
)

// Describe spells an expression for people, in dialect 0.10. What is rare or long becomes "...".
func Describe(e Expr) string {
	switch e := e.(type) {
	case *Name:
		return e.Text
	case *Literal:
		if e.Kind == NullLit {
			return "null"
		}
		return e.Text
	case *Context:
		return [...]string{This: "this", Outer: "outer", Global: "global"}[e.Kind]
	case *Unary:
		if e.Implied {
			return Describe(e.X)
		}
		if e.Op == IsSet || e.Op == Unwrap {
			return describeOperand(e.X) + unarySpellings[e.Op]
		}
		return unarySpellings[e.Op] + describeOperand(e.X)
	case *Binary:
		return describeOperand(e.X) + " " + logicalWords.Replace(e.Op) + " " + describeOperand(e.Y)
	case *Field:
		if u, ok := e.X.(*Unary); ok && u.Op == Deref {
			return describeOperand(u.X) + ":" + e.Name.Text
		}
		return describeOperand(e.X) + "." + e.Name.Text
	case *Index:
		return describeOperand(e.X) + "[" + Describe(e.Index) + "]"
	case *Call:
		args := make([]string, len(e.Args))
		for i, arg := range e.Args {
			args[i] = Describe(arg)
		}
		return Describe(e.Fn) + "(" + strings.Join(args, ", ") + ")"
	case *Blank:
		return "_"
	case *PauseEvent:
		if e.Resume {
			return "resume"
		}
		return "pause"
	case *Duration:
		if e.Count != nil {
			return "(" + Describe(e.Count) + ")" + strings.TrimPrefix(describeMicros(e.Micros), "1")
		}
		return describeMicros(e.Micros)
	}
	return "..."
}

var (
	logicalWords   = strings.NewReplacer("&&", "and", "||", "or")
	unarySpellings = [...]string{
		Not: "not ", Negate: "-", Plus: "+", Complement: "~", Deref: "*", AddressOf: "&&", AliasOf: "&",
		Length: "$", Capacity: "$$", IsSet: "?", Unwrap: "!",
	}
)

func describeOperand(e Expr) string {
	if u, ok := e.(*Unary); ok && u.Implied {
		return describeOperand(u.X)
	}
	if _, nested := e.(*Binary); nested {
		return "(" + Describe(e) + ")"
	}
	return Describe(e)
}

func describeMicros(micros int64) string {
	if micros <= 0 {
		return "0us"
	}
	return phrase.Time(micros)
}
