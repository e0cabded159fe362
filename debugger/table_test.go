package debugger

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/source"
)

var update = flag.Bool("update", false, "rewrite the table in docs/debugger.md")

func TestTheManualHasTheCommandTable(t *testing.T) {
	const path, begin, end = "../docs/debugger.md", "<!-- commands -->\n", "<!-- end of commands -->"
	var want strings.Builder
	table := Commands()
	for i, c := range table {
		if i == 0 || c.Group != table[i-1].Group {
			want.WriteString("\n### " + c.Group + "\n\n| Command | Also | Key | Does |\n| --- | --- | --- | --- |\n")
		}
		code := func(texts ...string) string {
			if strings.Join(texts, "") == "" {
				return ""
			}
			return "`" + strings.ReplaceAll(strings.Join(texts, "`, `"), "|", `\|`) + "`"
		}
		help := strings.ReplaceAll(c.Help, "*", `\*`)
		want.WriteString("| " + strings.Join([]string{code(strings.TrimSpace(c.Name + " " + c.Args)), code(c.Aliases...), code(strings.Replace(c.Key, " ", "space", 1)), help}, " | ") + " |\n")
	}
	want.WriteString("\n")
	manual, err := source.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(manual.Text, begin)
	got, after, _ := strings.Cut(rest, end)
	if *update {
		err = os.WriteFile(path, []byte(before+begin+want.String()+end+after), 0o644)
	} else if got != want.String() {
		t.Error("docs/debugger.md is behind the command table: run `go test ./debugger -run Manual -update`")
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestNamesAndKeysAreUnique(t *testing.T) {
	seen := map[string]bool{"key ": false}
	for _, c := range Commands() {
		for _, name := range append([]string{c.Name, "key " + c.Key}, c.Aliases...) {
			if seen[name] {
				t.Errorf("%s is taken twice", name)
			}
			seen[name] = name != "key "
		}
	}
}

func TestAnOperationIsSpeltAsItWasRead(t *testing.T) {
	lines := []string{
		"step 3", "reverse-next 2", "goto 4", "goto @99", "goto start", "goto end", `emit NOTE "a # b", 1`, "wait 1s500ms", "wait next", "wait next 3",
		"set a[i == 1] = b == 2", "device pin 2 1 for 1s", "asyncs 0", "asyncs manual", "asyncs auto", "break 7", "break /a b/c.ceu:7 if x > 1",
		"break GO if v", "watch a.b if c", "delete 1 2", "print 1 + 2", "expect v", "why v", "why a.ceu:3", "list 3", `save "a #1.vcd"`, "save b.script",
		"witness 2", "runs 2", "compare 1", "compare 1 2", "help step",
	}
	for _, c := range Commands() {
		if _, err := Parse(c.Name); err == nil {
			lines = append(lines, c.Name)
		}
	}
	for _, line := range lines {
		if o, err := Parse(line); err != nil || Spell(o) != line {
			t.Errorf("%s: got %q from %#v, %v", line, Spell(o), o, err)
		}
	}
}
