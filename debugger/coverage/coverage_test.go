package coverage

import (
	"slices"
	"testing"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/record"
)

func TestACopyOfATallyNeverChanges(t *testing.T) {
	var tally Tally
	sites := []int{3, 4, 3 * pageSize, pageSize - 1}
	var copies []Tally
	for _, site := range sites {
		tally.Note(&record.Record{Kind: record.Statement, Site: site})
		copies = append(copies, tally)
	}
	for i, earlier := range copies {
		for k, site := range sites {
			if earlier.sites.has(site) != (k <= i) {
				t.Errorf("copy %d is wrong about site %d", i, site)
			}
		}
	}
}

func TestOnlyTheUsersStatementsAndAwaitsCount(t *testing.T) {
	site := func(file, line int, kind string) debuginfo.Site {
		return debuginfo.Site{Pos: debuginfo.Pos{File: file, Line: line, Col: 1}, Kind: kind, Step: true}
	}
	program := &debuginfo.Program{
		Files: []debuginfo.File{{Name: "a.ceu", Path: "/a.ceu", Text: "do T;\nawait A;\nawait 1s;\nawait FOREVER;"}, {Name: "c.ceu"}},
		Sites: []debuginfo.Site{site(0, 1, "do"), site(0, 2, "await"), site(0, 3, "await"), site(0, 4, "await"), site(1, 1, "call")},
		Gates: []debuginfo.Gate{
			{Kind: debuginfo.EndGate, Site: 0}, {Kind: debuginfo.EventGate, Site: 1},
			{Kind: debuginfo.TimerGate, Site: 2}, {Kind: debuginfo.ForeverGate, Site: 3},
		},
	}
	var tally Tally
	tally.Note(&record.Record{Kind: record.Statement, Site: 0})
	tally.Note(&record.Record{Kind: record.Statement, Site: 1})
	var report Report
	report.Add(program, tally)
	want := []Gap{
		{NeverWoken, "a.ceu", "/a.ceu", 2, 1, "await A;"},
		{NeverRun, "a.ceu", "/a.ceu", 3, 1, "await 1s;"},
		{NeverRun, "a.ceu", "/a.ceu", 4, 1, "await FOREVER;"},
	}
	if got := report.Gaps(); !slices.Equal(got, want) {
		t.Errorf("the gaps are %v", got)
	}
	if report.Statements() != (Ratio{2, 4}) || report.Awaits() != (Ratio{0, 2}) {
		t.Errorf("it counts %v statements and %v awaits", report.Statements(), report.Awaits())
	}
}
