package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/coverage"
)

// excerptLength is the most characters of source that follow a gap's place.
const excerptLength = 60

// Report runs tests, and writes a line for each and a summary to stdout, and why each one failed to stderr.
func (r Runner) Report(ctx context.Context, tests []Test, stdout, stderr io.Writer) (failed int, err error) {
	began := time.Now()
	var covered coverage.Report
	for result := range r.Run(ctx, tests) {
		verdict := "ok"
		if result.Err != nil {
			verdict, failed = "FAIL", failed+1
		}
		fmt.Fprintf(stdout, "%-4s  %s  %.2fs\n", verdict, source.PrintableLine(result.Program), result.Took.Seconds())
		if result.Err != nil {
			fmt.Fprint(stderr, explain(result))
		}
		if result.info != nil {
			covered.Add(result.info, result.reached)
		}
	}
	if err := ctx.Err(); err != nil {
		return failed, err
	}
	if r.Cover {
		fmt.Fprint(stdout, describeCoverage(&covered))
	}
	fmt.Fprintf(stdout, "%d passed, %d failed in %.2fs\n", len(tests)-failed, failed, time.Since(began).Seconds())
	return failed, nil
}

func explain(result Result) string {
	var text strings.Builder
	if list, ok := errors.AsType[diag.List](result.Err); ok {
		_ = list.Print(&text) // a Builder takes anything
	} else {
		fmt.Fprintf(&text, "%s: error: %s\n", source.PrintableLine(result.Program), source.Printable(result.Err.Error()))
	}
	if len(result.Output) > 0 {
		text.WriteString("  the end of its output:\n")
	}
	for _, line := range result.Output {
		text.WriteString("    " + source.Printable(line) + "\n")
	}
	return text.String()
}

func describeCoverage(report *coverage.Report) string {
	var text strings.Builder
	for _, gap := range report.Gaps() {
		text.WriteString(source.PrintableLine(fmt.Sprintf("%s:%d:%d: %s: %s", gap.Name, gap.Line, gap.Col, gap.Kind, excerpt(gap))) + "\n")
	}
	fmt.Fprintf(&text, "coverage: %s, %s\n", describeRatio(report.Statements(), "statements run"), describeRatio(report.Awaits(), "awaits woken"))
	return text.String()
}

// excerpt is the source from a gap's column on, since its line may also have statements that ran.
func excerpt(gap coverage.Gap) string {
	line := []rune(gap.Source)
	rest := []rune(strings.Join(strings.Fields(string(line[min(max(gap.Col-1, 0), len(line)):])), " "))
	if len(rest) > excerptLength {
		return string(rest[:excerptLength]) + "..."
	}
	return string(rest)
}

// describeRatio rounds down, so that 100% means all.
func describeRatio(ratio coverage.Ratio, what string) string {
	text := fmt.Sprintf("%d of %d %s", ratio.Covered, ratio.Total, what)
	if ratio.Total > 0 {
		text += fmt.Sprintf(" (%d%%)", 100*ratio.Covered/ratio.Total)
	}
	return text
}
