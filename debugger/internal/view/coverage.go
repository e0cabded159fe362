package view

import "github.com/ceutui/ceutui/debugger/coverage"

// Coverage is what the whole run has reached so far, wherever the cursor is, and however much of
// the history has been dropped.
func (v *View) Coverage() *coverage.Report {
	report := new(coverage.Report)
	report.Add(v.Program(), v.log.Reached)
	return report
}
