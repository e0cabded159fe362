package ctext

import (
	"slices"
	"strings"
	"testing"
)

func TestCode(t *testing.T) {
	for c, want := range map[string]string{
		"a->b /* c\n d */ e::f // g \\\n h\n1x": "a|->|b|e|::|f|1x",
		`f("a /* \" b", '"') c`:                 `f|(|"a /* \" b"|,|'"'|)|c`,
		"R\"x(a\n)\" b)x\" R (c)":               "R\"x(a\n)\" b)x\"|R|(|c|)",
		"#error don't\nx /* open":               "#|error|don|'t|x",
	} {
		if got := strings.Join(Code(c), "|"); got != want {
			t.Errorf("%q: got %q, want %q", c, got, want)
		}
	}
}

func TestOnlyCodeStartsALine(t *testing.T) {
	want := []string{"a /*\n#if b\n*/\n", "#define c \\\n#d\n", "\"/*\"\n", "// e \\\n#f\n", "R\"(\n#g\n)\"\n", "h"}
	if got := slices.Collect(Lines(strings.Join(want, ""))); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDirective(t *testing.T) {
	for line, want := range map[string]string{
		" /* a */ # if b /*\n*/ c // d\n": "if b c",
		"#define a(b) #b\n":               "define a ( b ) # b",
		"a # b\n":                         "",
	} {
		if got := strings.Join(Directive(line), " "); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func FuzzLines(f *testing.F) {
	f.Add("a /* b\n*/ 'c\\\n' R\"d(\n)d\" // e\\\n\n#f \\")
	f.Fuzz(func(t *testing.T, c string) {
		var tokens []string
		lines := slices.Collect(Lines(c))
		for _, line := range lines {
			tokens = append(tokens, Code(line)...)
		}
		if strings.Join(lines, "") != c || !slices.Equal(tokens, Code(c)) {
			t.Errorf("the lines %q are not the text", lines)
		}
	})
}
