package compiler

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/source"
)

const unsavedPath = "unsaved.ceu"

func checkUnsaved(text, dialect string) (*Program, diag.List) {
	return Check(unsavedPath, Options{Dialect: dialect, Overlay: map[string]string{source.Abs(unsavedPath): text}})
}

func TestDetection(t *testing.T) {
	for _, c := range []struct{ text, dialect, firstError string }{
		{"escape 1;", "0.10", ""},
		{"var int v = 1; var int&& p = &&v; escape *p;", "0.10", ""},
		{"var int v = 1; var int* p = &v; escape *p;", "0.9", ""},
		{"var int[2] v; v[0] = 1; escape v[0];", "0.9", ""},
		{"var int[2] v; var int&& p = null; v[0] = 1; escape v[0];", "0.10", ""},
		{"var int v; _keep(&v); escape v;", "0.9", "1:12: error: the function may keep"},
		{"var int[2] v; v[0] = 1; async (v) do v[1] = sizeof(v); end escape v[0];", "0.9", ""},
		{"int v = 1; return v;", "0.1", ""},
		{"input void A; await A; return 1;", "0.1", ""},
		{"var int v = 1; return v;", "0.9", ""},
		{"native do\n#include \"sizes.h\"\nend\nescape WIDTH + 1;", "0.10", ""},
		{"native do\n#include <math.h>\nend\nescape WIDTH + 1;", "0.10", "4:8: error: expected an expression"},
		{"event bool pause; pause/if pause do end escape 1;", "0.10", ""},
		{"C do\n#include <math.h>\n#if FLT_RADIX(\n#endif\nend\nreturn 1;", "0.1", ""},
		{"escape 1 +;", "0.10", "1:11: error: expected an expression"},
		{"var int* p;\nescape 1 +;", "0.9", "2:11: error: expected an expression"},
		{"escape 1 +;\ndo var int* p; end", "0.9", "1:11: error: expected an expression"},
		{"int v;\nreturn v +;", "0.1", "2:11: error: expected an expression"},
		{"int a;\nint b = 1 +;\nreturn b;", "0.1", "2:12: error: expected an expression"},
		{"var int* p;\nescape missing;", "0.9", "2:8: error:"},
		{"int v = 1;\nescape v;", "0.1", "2:1: error: expected a statement, found `escape`"},
		{"await FOREVER;\nescape (1);", "0.10", "1:7: error: this statement never goes on"},
		{"interface Global with var int& a; end var int v = 1; var int& a = v; escape a;", "0.9", ""},
		{"int v = 1;\nvar int w;\nescape v;", "0.10", "1:1: error: expected a statement"},
		{"#include \"absent.ceu\"\nescape missing;", "0.10", "1:10: error: cannot find absent.ceu"},
	} {
		program, diags := checkUnsaved(c.text, "")
		if program.Dialect() != c.dialect || diags.HasErrors() != (c.firstError != "") || !strings.Contains(diags.Error(), c.firstError) {
			t.Errorf("%q: got dialect %s, %v", c.text, program.Dialect(), diags)
		}
	}
}

func TestDetectionTellsTheGenerationsApart(t *testing.T) {
	for _, c := range []struct{ text, dialect, firstError string }{
		{"input none TICK;\nawait TICK;\nescape 0;", "0.30", ""},
		{"#include \"c.ceu\"\nloop _ in [1 -> 2] do end\nescape 0;", "0.30", ""},
		{"var int v = 1;\nvar int&& p = &&v;\nawait 1s;\nescape *p;", "0.10", "4:9: error: "},
		{"output on/off LED;\nawait async do end\nemit LED => on;", "0.30", "3:10: error: expected `;`"},
		{"var high/low pin = high;\nescape pin as int;", "0.40", ""},
		{"input void TICK;\nawait async do emit TICK; end\nescape 0;", "0.20", ""},
		{"input none TICK;\nawait TOCK;\nescape 0;", "0.30", "2:7: error: `TOCK` is not declared"},
		{"var int v = 1;\nvar& int a = &v\nescape a;", "0.30", "2:16: error: expected `;`"},
		{"class Led with do end\nvar Led led\nescape 1;", "0.10", "2:12: error: expected `;`"},
	} {
		program, diags := checkUnsaved(c.text, "")
		if program.Dialect() != c.dialect || diags.HasErrors() != (c.firstError != "") || !strings.Contains(diags.Error(), c.firstError) {
			t.Errorf("%q: got dialect %s, %v", c.text, program.Dialect(), diags)
		}
	}
}

func TestAModernProgramGetsOneMessageInAnOlderDialect(t *testing.T) {
	_, diags := checkUnsaved("code/await Blink (var int pin) -> NEVER do\nend\nspawn Blink(1);", "0.10")
	if len(diags) != 1 || !strings.Contains(diags[0].Message, "0.20 and later") {
		t.Errorf("got %v", diags)
	}
}

func TestALibraryGetsNoWarningsThatItsMakefileSwitchesOff(t *testing.T) {
	root := t.TempDir()
	const careless = "do/_ var int unset; var int copy = unset; end\n"
	main, library := filepath.Join(root, "main.ceu"), filepath.Join(root, "library")
	program, diags := Check(main, Options{IncludeDirs: []string{root, library}, Overlay: map[string]string{
		main:                                 "#include \"theirs.ceu\"\n#include \"mine.ceu\"\nescape 0;",
		filepath.Join(root, "mine.ceu"):      careless,
		filepath.Join(library, "theirs.ceu"): careless,
	}})
	if program.Dialect() != "0.30" || len(diags) != 1 || filepath.Base(diags[0].Pos.File.Path) != "mine.ceu" {
		t.Errorf("got dialect %s, %v", program.Dialect(), diags)
	}
}

func TestTheLastArduinoBindingIsIncludedAheadOfAProgram(t *testing.T) {
	root := t.TempDir()
	main, binding, drivers := filepath.Join(root, "main.ceu"), filepath.Join(root, "include"), filepath.Join(root, "drivers")
	program, diags := Check(main, Options{IncludeDirs: []string{binding, drivers}, Overlay: map[string]string{
		main: "#include \"pm.ceu\"\n_digitalWrite(13, high);\ncall Sleep();\nescape 0;",
		filepath.Join(binding, "arduino", "arduino.ceu"): "native _digitalWrite;",
		filepath.Join(drivers, "pm.ceu"):                 "code/call Sleep (none) -> none do end",
	}})
	if program.Dialect() != "0.40" || len(diags) != 0 {
		t.Errorf("got dialect %s, %v", program.Dialect(), diags)
	}
}

func TestWordsOf020MayStandBesideLaterOnes(t *testing.T) {
	const older = "event void e;\ncode/await Idle (void) -> FOREVER do await FOREVER; end\nvar float x = 1;\n"
	for text, want := range map[string]string{older + "escape 0;": "0.20", older + "var on/off lit = on;\nescape 0;": "0.30"} {
		main := filepath.Join(t.TempDir(), "main.ceu")
		if program, diags := Check(main, Options{Overlay: map[string]string{main: text}}); program.Dialect() != want || diags.HasErrors() {
			t.Errorf("got dialect %s, not %s: %v", program.Dialect(), want, diags)
		}
	}
}

func TestStringsTell030From040(t *testing.T) {
	const start = "var[] byte s = [] .. \"ab\";\n"
	for rest, want := range map[string]string{
		"escape s[0];":                           "0.30 []",
		"escape $s as int;":                      "0.30 [ambiguous-dialect]",
		"$s = $s - 1; s = s .. \"c\"; escape 0;": "0.40 [ambiguous-dialect]",
	} {
		main := filepath.Join(t.TempDir(), "main.ceu")
		program, diags := Check(main, Options{Overlay: map[string]string{main: start + rest}})
		rules := []string{}
		for _, d := range diags {
			rules = append(rules, d.Rule)
		}
		if got := fmt.Sprint(program.Dialect(), " ", rules); got != want {
			t.Errorf("%s: got %s, want %s", rest, got, want)
		}
	}
}

func TestForcedDialect(t *testing.T) {
	if program, diags := checkUnsaved("var int* p; escape 1;", "0.10"); program.Dialect() != "0.10" || !diags.HasErrors() {
		t.Errorf("got dialect %s, %v", program.Dialect(), diags)
	}
	if _, diags := checkUnsaved("escape 1;", "2"); !strings.Contains(diags.Error(), "choose from 0.10, 0.9, 0.1, 0.12, 0.8") {
		t.Errorf("got %v", diags)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "Céu d'Água")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	save := func(name, text string, format source.Format) string {
		data, err := source.Encode(text, format)
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), data, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	included := save("número um.ceu", "#define ONE \\\n 1\n/* é */ var int v = ;", source.Format{Encoding: source.UTF16LE, BOM: true, LineEnd: source.CRLF})
	main := save("main.ceu", "#include \"número um.ceu\"\n#include \"arduino.ceu\"\nescape ONE;", source.Format{Encoding: source.Windows1252})

	program, diags := Check(main, Options{})
	if len(diags) != 1 || diags[0].Pos.String() != included+":3:21" || len(program.Files()) != 3 {
		t.Errorf("got %v from %d files", diags, len(program.Files()))
	}
	if _, diags = Check(main, Options{Overlay: map[string]string{included: "#define ONE 1"}}); diags.HasErrors() {
		t.Errorf("with the include mended but not saved: %v", diags)
	}
}

func TestAMissingFileStillYieldsAProgram(t *testing.T) {
	program, diags := Check(filepath.Join(t.TempDir(), "absent.ceu"), Options{})
	if len(program.Files()) != 0 || len(program.Completions("absent.ceu", 1, 1)) != 0 || !strings.Contains(diags.Error(), "cannot read") {
		t.Errorf("got %v", diags)
	}
}

func TestTheManualsExamplesAreAccepted(t *testing.T) {
	acceptsExamples(t, "../docs/language.md", "0.10")
	acceptsExamples(t, "../docs/language-0.30.md", "0.30")
}

func acceptsExamples(t *testing.T, page, dialect string) {
	manual, err := source.Read(page)
	if err != nil {
		t.Fatal(err)
	}
	examples := strings.Split(manual.Text, "```ceu\n")[1:]
	if len(examples) == 0 {
		t.Fatal("no examples")
	}
	for _, example := range examples {
		text, _, _ := strings.Cut(example, "```")
		if _, diags := checkUnsaved(text, dialect); len(diags) > 0 {
			t.Errorf("%s\n%v", text, diags)
		}
	}
}

// FuzzCheck asks for no panic, the same diagnostics each time, and none that could harm a terminal.
func FuzzCheck(f *testing.F) {
	f.Add(workshop)
	f.Add("input int Key; event int e = 0; int v = set par do v = await Key; return v; with await e; return 1; end; return v;")
	f.Add("data L with tag NIL (); or tag C (int h, L t); end pool L[2] l = new C(1, NIL()); traverse n in l do traverse n:C.t; end")
	f.Add("var int&? r; finalize r = &_get(); with _put(&&r!); end var char[] s = [] .. \"a\"; [[ x = @s ]] escape $s;")
	f.Add("output/input [2] (int n)=>int ASK; var int e, v; (e, v) = request ASK => 1; async/thread (v) do sync do end end")
	f.Add("data Aa with var int x = 1; end code/await Go (var& Aa a) -> (event none e) -> int do await e; escape a.x; end " +
		"var Aa a = val Aa(_); var&? Go g = spawn Go(&a); var int? r = watching g do emit g.e; end; escape/x r!;")
	f.Add("native _t, _f; vector[2] int v = [1] .. [2]; var&? _t r = &_f({@v[0]}) finalize (r) with pause with end; loop _ in ]0 <- 3] do end")
	f.Fuzz(func(t *testing.T, text string) {
		render := func() string {
			program, diags := checkUnsaved(text, "")
			if !diags.HasErrors() {
				diags = append(diags, program.Generate(Target{Debug: true}).Failure...)
			}
			if slices.ContainsFunc(diags, func(d diag.Diagnostic) bool { return d.Rule == "internal" }) {
				t.Fatal(diags)
			}
			line, col := 1+len(text)%7, 1+len(text)%23
			program.Completions(unsavedPath, line, col)
			program.Definition(unsavedPath, line, col)
			var out strings.Builder
			if err := diags.Print(&out); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
		if first, second := render(), render(); first != second || first != source.Printable(first) {
			t.Fatalf("first\n%q\nthen\n%q", first, second)
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	var text strings.Builder
	text.WriteString("input int STEP;\n")
	for i := range 200 {
		fmt.Fprintf(&text, `class Meter%d with
    var int total = 0;
do
    par do
        every n in STEP do this.total = this.total + n; end
    with
        every 10ms do this.total = this.total / 2; end
    end
end
var Meter%[1]d meter%[1]d;
`, i)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, diags := checkUnsaved(text.String()+"await FOREVER;", ""); diags.HasErrors() {
			b.Fatal(diags)
		}
	}
}

func TestTheHintForAMethodNamesItsObject(t *testing.T) {
	_, diags := checkUnsaved("var int v; _lcd.show(&&v); escape 0;", "0.10")
	if len(diags) != 1 || !strings.Contains(diags[0].Render(), "native @nohold _lcd;") {
		t.Errorf("got %v", diags)
	}
}

func TestASuggestionComesWithItsEdit(t *testing.T) {
	for text, want := range map[string]string{
		"var int speed = 1; escape sped + 1;":            "1:27 sped speed",
		"class Lamp with do end var Lanp&& p; escape 1;": "1:28 Lanp Lamp",
		"awiat FOREVER;": "1:1 awiat await",
		"#define S sped\nvar int speed = 1; escape S + speed;": "",
	} {
		got := ""
		if _, diags := checkUnsaved(text, "0.10"); diags[0].Fix != nil {
			fix := diags[0].Fix
			got = fmt.Sprintf("%d:%d %s %s", fix.Pos.Line, fix.Pos.Col, fix.Old, fix.New)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestNotesSayHowAProgramWasRead(t *testing.T) {
	for text, want := range map[string][]string{
		"escape 1;":                                           nil,
		"var int? o;\nescape o + 1;":                          {"2:8: note: read as Céu 0.9, because 0.10 does not take this line"},
		"var int[2] v;\nv[0] = 1; escape v[0];":               {"2:1: note: read as Céu 0.9, because in 0.10 `v` is a vector that stays empty"},
		"int v = 1; return v;":                                {"1:1: note: read as Céu 0.1"},
		"var int* p;\nvar int[] b = p; escape 1;":             {"read as Céu 0.9", "2:5: note: `T[]` is a pointer throughout"},
		"var int* p;\nvar int[] b; escape $b;":                {"read as Céu 0.9", "2:5: note: `T[]` is a vector throughout"},
		"var int* p;\nvar int[2] a, b; escape $b;":            {"read as Céu 0.9", "2:12: note: a `T[N]` that no vector operation touches"},
		"var int n = WIDE;\nnative do\n#include \"w.h\"\nend": {"1:13: note: a name in capitals is a C macro throughout"},
	} {
		program, diags := checkUnsaved(text, "")
		matches := func(n diag.Note, part string) bool { return strings.Contains(n.Headline(), part) }
		if diags.HasErrors() || !slices.EqualFunc(program.Notes(), want, matches) {
			t.Errorf("%q: got %v, %v", text, program.Notes(), diags)
		}
	}
}

func TestACommentInCDoesNotChangeTheGrammar(t *testing.T) {
	if _, diags := checkUnsaved("native do\n/*\n#include \"w.h\"\n*/\nend\nescape WIDE;", ""); !diags.HasErrors() {
		t.Error("WIDE was taken for a macro")
	}
}

func TestTheCeuOf2013IsNamed(t *testing.T) {
	_, diags := checkUnsaved("C do\n/* none */\nend\nvar int v = 1;\nreturn v;", "")
	if len(diags) != 1 || !strings.Contains(diags[0].Message, "2013") {
		t.Errorf("got %v", diags)
	}
}

func TestAnUnknownNodeIsAnInternalError(t *testing.T) {
	type stranger struct{ core.Origin }
	program, _ := checkUnsaved("escape 1;", "")
	body := program.core.Body
	body.Stmts = slices.Insert(body.Stmts, 0, core.Stmt(&stranger{body.Origin}))
	for stage, diags := range map[string]diag.List{
		"lowering": program.Generate(Target{}).Failure, "analysis": program.Analyse(t.Context(), QuickBudget).Diagnostics,
	} {
		if len(diags) != 1 || diags[0].Rule != "internal" || !strings.Contains(diags[0].Message, "stranger") {
			t.Errorf("%s: got %v", stage, diags)
		}
	}
}

func TestAProgramThatMeansTwoThingsGetsAWarning(t *testing.T) {
	const splash = "class Splash with event void ok; do await 1s; emit ok; await FOREVER; end\n"
	const blips = "input void A, B; class Blip with do await A; end pool Blip[1] one;\n"
	for _, c := range []struct{ text, forced, dialect, warning string }{
		{splash + "do Splash;", "", "0.10", "2:1: warning: `do Splash` ends with the organism in Céu 0.10, but ends on the organism's `emit ok` in 0.8"},
		{splash + "var int* p; do Splash;", "", "0.9", "2:13: warning: `do Splash`"},
		{splash + "do Splash;", "0.10", "0.10", ""},
		{splash + "var int&& p; do Splash;", "", "0.10", ""},
		{splash + "var bool b = spawn Splash; do Splash;", "", "0.8", ""},
		{blips + "every A do spawn Blip in one; end", "", "0.10", "2:12: warning: this `spawn` can take the room"},
		{blips + "every B do spawn Blip in one; end", "", "0.10", ""},
		{blips + "every A do spawn Blip; end", "", "0.10", ""},
		{"var int[2] v; v[0] = 1;", "", "0.9", "`v` is a plain array in Céu 0.9, but is a vector that stays empty in 0.10"},
	} {
		program, diags := checkUnsaved(c.text, c.forced)
		if program.Dialect() != c.dialect || (len(diags) == 1) != (c.warning != "") || !strings.Contains(diags.Error(), c.warning) {
			t.Errorf("%q: got dialect %s, %v", c.text, program.Dialect(), diags)
		} else if c.warning != "" && !strings.Contains(diags[0].Hint, "--dialect") {
			t.Errorf("%q: the hint names no flag: %s", c.text, diags[0].Hint)
		}
	}
}
