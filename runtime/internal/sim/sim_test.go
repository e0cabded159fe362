package sim

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

func TestChoice(t *testing.T) {
	names, err := os.ReadFile("../../c/sim/names.h")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "mock.h"), []byte("#include \"mock.h\"\nstatic long millis(void) { return 0; }"), 0o644); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		natives, c string
		want       string // "host", "C" or "C++"
		kept, gone string
	}{
		"common names":   {natives: "random min HIGH printf", want: "host"},
		"a call":         {natives: "digitalWrite HIGH", want: "C", kept: "digitalWrite HIGH", gone: "LOW min"},
		"a call from C":  {c: "static int f(void) { return analogRead(A0); }", want: "C", kept: "analogRead A0"},
		"in a macro":     {c: "#define ON \\\n digitalWrite(1, HIGH)", want: "C", kept: "HIGH"},
		"its own":        {natives: "digitalWrite delay", c: "void digitalWrite(int p, int v) {}\n#define delay(x) x", want: "host"},
		"in its header":  {natives: "millis", c: `#include "mock.h"`, want: "host"},
		"only words":     {c: `void f(T *t) { int delay = 1; t->tone(1); puts("millis()"); } // pinMode()`, want: "host"},
		"long comments":  {c: "#define A 1 /* not\n millis() */\n// nor \\\n micros()\nchar *s = R\"(\npinMode()\n)\";", want: "host"},
		"some its own":   {natives: "pinMode LOW map DEC", c: "enum { LOW, X = DEC }; int y = 1, map[2];", want: "C", kept: "pinMode DEC", gone: "LOW map"},
		"the header":     {natives: "random", c: "#include <Arduino.h>", want: "C", kept: "random"},
		"Serial":         {natives: "Serial", want: "C++", kept: "Serial"},
		"an object":      {c: "LiquidCrystal lcd(1, 2); const byte g[] PROGMEM = {B101};", want: "C++", kept: "LiquidCrystal PROGMEM"},
		"its own class":  {natives: "millis", c: "class A {};", want: "C++"},
		"its own Serial": {natives: "Serial", c: "struct { int n; } Serial;", want: "host"},
	} {
		plan, ok := Choose(Program{Info: &debuginfo.Program{}, Natives: strings.Fields(c.natives), NativeC: c.c, Dirs: []string{dir}}, string(names))
		if got := map[[2]bool]string{{}: "host", {true, false}: "C", {true, true}: "C++"}[[2]bool{ok, plan.CXX}]; got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
		for list, undefined := range map[string]bool{c.kept: false, c.gone: true} {
			for word := range strings.FieldsSeq(list) {
				if strings.Contains(plan.Names, "#undef "+word+"\n") != undefined {
					t.Errorf("%s: %s is taken back: %v", name, word, !undefined)
				}
			}
		}
	}
}

func FuzzScan(f *testing.F) {
	f.Add("extern \"C\" { enum e { A }; }}\n#include <\n#define\nint x = (1;")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "include") && strings.Contains(text, "/") {
			t.Skip("it would read files")
		}
		c := scanC(text, nil)
		for name := range c.used {
			if !c.mentioned[name] {
				t.Errorf("%s is used and not mentioned", name)
			}
		}
	})
}
