package expression

import (
	"fmt"
	"strings"
	"testing"
)

func show(n Node) string {
	switch n := n.(type) {
	case Binary:
		return "(" + show(n.X) + " " + n.Op + " " + show(n.Y) + ")"
	case Unary:
		return n.Op + "(" + show(n.X) + ")"
	case Field:
		return show(n.X) + "." + n.Name
	case Index:
		return show(n.X) + "[" + show(n.I) + "]"
	case Cast:
		return showType(n.To) + "(" + show(n.X) + ")"
	case Sizeof:
		if n.X == nil {
			return "sizeof " + showType(n.Of)
		}
		return "sizeof(" + show(n.X) + ")"
	case String:
		return fmt.Sprintf("%q", string(n))
	}
	return fmt.Sprint(n)
}

func showType(t Type) string {
	text := t.Name + strings.Repeat("&&", t.Pointers)
	if t.Len != nil {
		text += "[" + show(t.Len) + "]"
	}
	return "<" + text + ">"
}

func check(t *testing.T, d Dialect, text, want string) {
	t.Helper()
	n, err := d.Parse(text)
	if got := show(n); err == nil && got != want || err != nil && err.Error() != want {
		t.Errorf("%.40s in %q: got %s, %v; want %s", text, d, got, err, want)
	}
}

var ceuDialects = []Dialect{"0.1", "0.8", "0.9", "0.10", "0.12", AnyDialect}

func TestEverySpellingIsReadInEveryDialect(t *testing.T) {
	for text, want := range map[string]string{
		"a or b and c == 1 + 2 * 3":   "(a or (b and (c == (1 + (2 * 3)))))",
		"a || b && !c":                "(a or (b and not(c)))",
		"1 - 2 - 3":                   "((1 - 2) - 3)",
		"!a & &b":                     "(not(a) & &&(b))",
		"not a! and &&b != null":      "(not(!(a)) and (&&(b) != {}))",
		"$e:CONS.xs[i]!":              "$(!(e.CONS.xs[i]))",
		"p->end.true + global:int":    "(p.end.true + global.int)",
		"x'' + 'a' + 0x10 + 1e-1":     "(((x'' + 97) + 0x10) + 1e-1)",
		"(D13) - (A0 && input) * é":   "(D13 - ((A0 and input) * é))",
		`"a\0\n\"é\u00e9\'\1011\x4"`:  `"a\x00\n\"éé'A1\x04"`,
		"'two'":                       `"two"`,
		"2min + 10UL + .5f":           "((120000000 + 10UL) + .5f)",
		"1 +":                         "expected a value after `1 +`",
		"":                            "expected a value",
		"(1":                          "expected `)` after `1`",
		"a b":                         "expected an operator, found `b`",
		"a.'b'":                       "expected the name of a field, found `'b'`",
		"f(1)":                        "`f` cannot be called from here",
		`"abc`:                        `"abc has no closing quote`,
		"99999999999999999999":        "99999999999999999999 is not a number that fits in 64 bits",
		strings.Repeat("(", 2000):     "the expression is too long",
		strings.Repeat("1 + ", 5_000): "the expression is too long",
	} {
		for _, d := range append(ceuDialects, "felm") {
			check(t, d, text, want)
		}
	}
}

func TestPrecedenceIsThatOfTheDialect(t *testing.T) {
	check(t, "0.10", "x & 1 == 0 && y", "(((x & 1) == 0) and y)")
	check(t, "0.9", "a == b < c", "((a == b) < c)")
	check(t, "0.1", "x & 1 == 0 and not p:y", "((x & (1 == 0)) and not(p.y))")
	check(t, "0.1", "a == b < c", "(a == (b < c))")
}

func TestCastsAndSizes(t *testing.T) {
	for text, want := range map[string]string{
		"(u8) -x + 1":             "(<u8>(-(x)) + 1)",
		"<u8> !x > <_size_t> y":   "(<u8>(not(x)) > <_size_t>(y))",
		"((Cell&&) &&c):age":      "<Cell&&>(&&(c)).age",
		"*(int**) &p":             "*(<int&&&&>(&&(p)))",
		"(_uint8_t) x":            "<_uint8_t>(x)",
		"sizeof(Point) * 2":       "(sizeof <Point> * 2)",
		"sizeof<int*> && x":       "(sizeof <int&&> and x)",
		"sizeof(u8[2 + 2])":       "sizeof <u8[(2 + 2)]>",
		"sizeof(p.x) - sizeof(p)": "(sizeof(p.x) - sizeof(p))",
	} {
		for _, d := range ceuDialects {
			check(t, d, text, want)
		}
	}
}

func TestAWordIsATypeOnlyWhereTheLanguageSaysSo(t *testing.T) {
	check(t, "0.10", "(word) - 1", "<word>(-(1))")
	check(t, "0.1", "(word) - 1", "(word - 1)")
	check(t, "luagravity", "(int) - (_x) - sizeof", "((int - _x) - sizeof)")
	check(t, AnyDialect, "(word + 1) * sizeof", "((word + 1) * sizeof)")
}

func TestParseList(t *testing.T) {
	for text, want := range map[string]int{"": 0, "()": 0, "(1)": 1, `"a, b", -2`: 2, "(1, 2, 3)": 3, "(1) + (2), 3": 2, "(u8) 1, (2)": 2} {
		if list, err := AnyDialect.ParseList(text); err != nil || len(list) != want {
			t.Errorf("%s: got %v, %v", text, list, err)
		}
	}
	for _, text := range []string{",", "1,", "(1, 2", "(1, 2) + (3)"} {
		if list, err := AnyDialect.ParseList(text); err == nil {
			t.Errorf("%s is taken for %v", text, list)
		}
	}
}

func TestParseAssignment(t *testing.T) {
	a, err := AnyDialect.ParseAssignment("xs[i == 1] = (a) + b == c")
	if err != nil || a.TargetText != "xs[i == 1]" || a.Value.(Binary).XText != "(a) + b" {
		t.Errorf("got %+v, %v", a, err)
	}
	for _, text := range []string{"x", "x =", "= 1", "x = y = 1"} {
		if a, err := AnyDialect.ParseAssignment(text); err == nil {
			t.Errorf("%s is taken for %v", text, a)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`not e:CONS.xs[$v - 1]! >= 1.5e3 or s == "a\x00" and 'c' != 1s`)
	f.Add(`(u8) <T*> &x + sizeof(int[3]) - sizeof<_t>`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range []Dialect{"0.1", "0.9", "0.10", "felm"} {
			n, err := d.Parse(text)
			if err != nil || len(text) > 500 {
				continue
			}
			if _, err := AnyDialect.Parse(text); err != nil && d != "0.1" {
				t.Errorf("only %s reads %s: %v", d, show(n), err)
			}
			if inner, err := d.Parse("(+0 or " + text + ")"); err != nil {
				t.Errorf("%s does not read %s inside another: %s, %v", d, show(n), show(inner), err)
			}
		}
	})
}
