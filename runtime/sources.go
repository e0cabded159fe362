// Package runtime holds the C that generated programs stand on (the scheduler, pools, the recorder
// and the platforms), and builds and starts programs on the host.
package runtime

import (
	"embed"
	"path"
	"regexp"
	"strings"

	"github.com/ceutui/ceutui/internal/ctext"
)

//go:embed c
var sources embed.FS

// sourceText returns a file of the runtime, by the name that C includes it under.
func sourceText(name string) (string, bool) {
	text, err := sources.ReadFile(path.Join("c", name))
	return string(text), err == nil
}

var (
	includeLine = regexp.MustCompile(`^#include (?:"([\w./]+)"|(CEU_\w+))$`)
	namingLine  = regexp.MustCompile(`^#define (CEU_\w+) "([\w./]+)"$`)
)

// inline makes C self-contained, by putting each file of the runtime where it is included.
func inline(c string) string {
	const runtimeSize = 64 << 10 // about what the includes add
	var out strings.Builder
	out.Grow(len(c) + runtimeSize)
	named := map[string]string{} // macros that name a file
	var expand func(text string)
	expand = func(text string) {
		for line := range ctext.Lines(text) {
			if directive := strings.TrimSuffix(line, "\n"); strings.HasPrefix(line, "#define CEU_") {
				if m := namingLine.FindStringSubmatch(directive); m != nil {
					named[m[1]] = m[2]
				}
			} else if strings.HasPrefix(line, "#include ") {
				if m := includeLine.FindStringSubmatch(directive); m != nil {
					if included, ok := sourceText(m[1] + named[m[2]]); ok {
						out.WriteString("\n")
						expand(included)
						continue
					}
				}
			}
			out.WriteString(line)
		}
	}
	expand(c)
	return out.String()
}

func include(name string) string { return `#include "` + name + "\"\n" }
