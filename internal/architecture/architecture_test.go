package architecture

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/ceutui/ceutui/"
	root   = "../.."
)

// mayImport lists, for each top folder and for the clients of the debugger in internal, the others that it may import. Any may use the helpers in internal.
var mayImport = map[string][]string{
	"compiler":  {},
	"themes":    {},
	"examples":  {},
	"bench":     {},
	"runtime":   {"compiler"},
	"debugger":  {"compiler"},
	"boardlink": {"compiler", "runtime", "debugger"},
	"dataflow":  {"debugger", "compiler/source", "compiler/diag", "compiler/debuginfo"},
	"ui":        {"debugger", "compiler", "themes"},

	"internal/linemode": {"debugger", "compiler"},
	"internal/suite":    {"debugger", "compiler"},
}

var terminalLibrary = regexp.MustCompile(`charmbracelet/(bubble|lipgloss)`)

// wiring is what may import everything.
var wiring = []string{"cmd", "internal/launch", "tools"}

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(f string) bool { return path == f || strings.HasPrefix(path, f+"/") })
}

// packages returns a line for each package, in the format of `go list`.
func packages(t *testing.T, format string) []string {
	t.Helper()
	list := exec.Command("go", "list", "-f", format, "./...")
	list.Dir = root
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

func TestImportDirections(t *testing.T) {
	for _, line := range packages(t, `{{.ImportPath}} {{join .Imports " "}}`) {
		fields := strings.Fields(line)
		from := strings.TrimPrefix(fields[0], module)
		top, _, _ := strings.Cut(from, "/")
		allowed, known := mayImport[top]
		allowed = slices.Concat(allowed, mayImport[from])
		if within(from, wiring...) {
			continue
		}
		if !known && top != "internal" {
			t.Errorf("%s is in no folder of the architecture", from)
		}
		for _, imported := range fields[1:] {
			to, ours := strings.CutPrefix(imported, module)
			if ours && (within(to, wiring...) || to == "internal/linemode" || !within(to, append(allowed, top, "internal")...)) {
				t.Errorf("%s may not import %s", from, to)
			}
			if terminalLibrary.MatchString(imported) && !within(from, "ui", "themes") {
				t.Errorf("%s may hold no terminal code, and imports %s", from, imported)
			}
		}
	}
}

func TestEveryPackageSaysItsJob(t *testing.T) {
	for _, line := range packages(t, `{{.ImportPath}} {{len .GoFiles}} {{.Doc}}`) {
		if fields := strings.Fields(line); len(fields) == 2 && fields[1] != "0" {
			t.Errorf("%s has no package comment", fields[0])
		}
	}
}

var (
	link    = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	code    = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notSlug = regexp.MustCompile(`[^\pL\d -]`)
)

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md")
	top, _ := filepath.Glob(root + "/*.md")
	for _, page := range append(pages, top...) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range link.FindAllStringSubmatch(code.ReplaceAllString(string(text), ""), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil || m[2] != "" && !hasSection(target, m[2]) {
				t.Errorf("%s: the link %s is broken", page, m[0])
			}
		}
	}
}

func hasSection(page, anchor string) bool {
	text, _ := os.ReadFile(page)
	return slices.ContainsFunc(heading.FindAllStringSubmatch(string(text), -1), func(m []string) bool {
		return strings.ReplaceAll(notSlug.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-") == anchor
	})
}
