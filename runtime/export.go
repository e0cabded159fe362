package runtime

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/internal/atomicfile"
)

// Export writes a program as one self-contained C file, and its header beside it.
// It refuses to replace a header that it did not write, which may be the program's own.
func Export(out *compiler.Output, cPath string) error {
	if out.Failure != nil {
		return out.Failure
	}
	hPath := strings.TrimSuffix(cPath, filepath.Ext(cPath)) + ".h"
	template := inline(include("host/export.h"))
	mark, _, _ := strings.Cut(template, "\n#")
	if old, err := os.ReadFile(hPath); err == nil && len(old) > 0 && !strings.Contains(string(old), strings.TrimSpace(mark)) {
		return fmt.Errorf("%s is not a header that ceutui made, and would be overwritten\nhint: give -o another name", hPath)
	}
	program, _ := hostProgram(out)
	start := inline(include("host/export_start.h"))
	pieces := []string{start, program, inline(include("host/export_end.h"))}
	if out.Debug {
		pieces = []string{"#define _GNU_SOURCE\n", start, program, inline(include("host/agent.c"))}
	}
	header := strings.Replace(template, "/* CEU_EVENTS */\n", strings.TrimPrefix(out.Header, "\n"), 1)
	if err := writeC(cPath, pieces...); err != nil {
		return err
	}
	return writeC(hPath, header)
}

func writeC(path string, pieces ...string) error {
	return atomicfile.WriteProduct(path, func(w io.Writer) error { return writePruned(w, pieces...) })
}
