package runtime

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/internal/ctext"
	"github.com/ceutui/ceutui/runtime/internal/sim"
)

const simulatorPlatform = "#define CEU_PLATFORM \"sim/platform.h\"\n#define CEU_PLATFORM_MAIN \"sim/main.c\"\n"

// hostProgram is the self-contained text of a program for the host, with the simulated devices
// if it uses any, and its language.
func hostProgram(out *compiler.Output) (string, language) {
	names, _ := sourceText("sim/names.h")
	plan, simulated := sim.Choose(sim.Program{
		Info: out.Info, Natives: out.Natives, NativeC: out.NativeC,
		Dirs: append([]string{out.Dir}, out.IncludeDirs...), ForBoard: out.Int16,
	}, names)
	if !simulated {
		return inline(out.C), languageC
	}
	lang := languageC
	if plan.CXX {
		lang = languageCXX
	}
	lang.standIns = plan.Headers
	text := inline(plan.Prelude + simulatorPlatform + withoutIncludes(out.C, plan.Headers))
	return strings.Replace(text, "/* CEU_SIM_NAMES */\n", plan.Names, 1), lang
}

// withoutIncludes blanks the lines that include some headers, so that exported C needs none of them.
func withoutIncludes(c string, headers []string) string {
	var out strings.Builder
	for line := range ctext.Lines(c) {
		if tokens := ctext.Directive(line); len(tokens) > 1 && tokens[0] == "include" {
			if slices.Contains(headers, strings.Trim(strings.Join(tokens[1:], ""), `<>"`)) {
				line = strings.Repeat("\n", strings.Count(line, "\n"))
			}
		}
		out.WriteString(line)
	}
	return out.String()
}

// writeStandIns makes empty headers for the program's own headers to include, and returns the flags that find them.
func (l language) writeStandIns(dir string) ([]string, error) {
	if len(l.standIns) == 0 {
		return nil, nil
	}
	for _, name := range l.standIns {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return nil, err
		}
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			return nil, err
		}
	}
	return []string{"-isystem", dir}, nil
}
