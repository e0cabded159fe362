package ui

import (
	"github.com/ceutui/ceutui/ui/internal/boardpane"
	"github.com/ceutui/ceutui/ui/internal/canvas"
	"github.com/ceutui/ceutui/ui/internal/code"
	"github.com/ceutui/ceutui/ui/internal/editor"
	"github.com/ceutui/ceutui/ui/internal/graphpane"
	"github.com/ceutui/ceutui/ui/internal/inspect"
	"github.com/ceutui/ceutui/ui/internal/layout"
	"github.com/ceutui/ceutui/ui/internal/monitor"
	"github.com/ceutui/ceutui/ui/internal/pane"
	"github.com/ceutui/ceutui/ui/internal/states"
	"github.com/ceutui/ceutui/ui/internal/store"
	"github.com/ceutui/ceutui/ui/internal/waves"
)

// A tab is a registered pane.
type tab struct {
	name string
	slot layout.Slot
	pane pane.Pane
	help string

	standalone bool // works without a running program
	ceu        bool // has no meaning for a dataflow program
	classes    bool // has no meaning in the dialects that have codes instead
	leads      bool // comes to the front when it becomes relevant
	drives     bool // its keys are inputs of the program

	tabState
}

// panes are those that the IDE itself talks to.
type panes struct {
	source    *code.Source
	problems  *code.Problems
	variables *inspect.Variables
	why       *inspect.Why
	waves     *waves.Pane
	monitor   *monitor.Pane
}

// newTabs is the one place where a pane is registered. Tabs appear in this order.
func (a *app) newTabs(settings store.Settings) []*tab {
	p := &a.panes
	editing := editor.Options{Theme: a.look.theme, StateDir: a.options.StateDir}
	p.source, p.problems = code.New(a, editing, a.options.Backend.Check, a.edited)
	p.why = inspect.NewWhy()
	p.variables = inspect.NewVariables(p.why)
	p.waves = &waves.Pane{}
	p.monitor = monitor.New(a.options.Backend.Monitor, settings.Baud)

	return []*tab{
		{name: "Source", slot: layout.Source, pane: p.source, standalone: true, help: "The text, with every trail's place"},

		{name: "Output", slot: layout.Log, pane: inspect.Output(), help: "What the program printed"},
		{name: "Reactions", slot: layout.Log, pane: inspect.Reactions(), help: "The history, and this reaction as a tree of emits"},
		{name: "Why", slot: layout.Log, pane: p.why, help: "The answer to the last why"},
		{name: "Waves", slot: layout.Log, pane: p.waves, help: "Events, pins and chosen variables over time"},
		{name: "Board", slot: layout.Log, pane: boardpane.New(), leads: true, drives: true, help: "An Arduino's pins and display, with keys for its inputs"},
		{name: "Problems", slot: layout.Log, pane: p.problems, standalone: true, help: "Errors and warnings"},
		{name: "Monitor", slot: layout.Log, pane: p.monitor, standalone: true, help: "The serial port's text"},
		{name: "Breakpoints", slot: layout.Log, pane: inspect.Breakpoints(), help: "Every breakpoint and watchpoint"},
		{name: "Runs", slot: layout.Log, pane: inspect.Runs(), help: "The runs that are kept, to switch to or compare"},
		{name: "Coverage", slot: layout.Log, pane: p.source.Coverage, help: "The statements never run and the awaits never woken"},
		{name: "Automaton", slot: layout.Log, pane: states.New(p.source.SetConflicts), ceu: true, help: "Conflicts with the way to each, and the program's states"},

		{name: "Graph", slot: layout.Trails, pane: graphpane.New(), leads: true, help: "A dataflow program's nodes, and what this reaction did to each"},
		{name: "Trails", slot: layout.Trails, pane: inspect.Trails(p.why), ceu: true, help: "The live tree of instances and branches"},
		{name: "Gates", slot: layout.Trails, pane: inspect.Gates(p.why), ceu: true, help: "Every await, by event"},
		{name: "Timers", slot: layout.Trails, pane: inspect.Timers(p.why), ceu: true, help: "The time left to each timer"},
		{name: "Canvas", slot: layout.Trails, pane: canvas.New(), leads: true, drives: true, help: "What the program drew, with keys for it"},

		{name: "Variables", slot: layout.Values, pane: p.variables, help: "Pinned expressions and the variables in scope"},
		{name: "Stack", slot: layout.Values, pane: inspect.Stack(), help: "The pending emits and calls"},
		{name: "Pools", slot: layout.Pools, pane: inspect.Pools(), ceu: true, help: "Occupancy, instances and recursive data"},
		{name: "Frames", slot: layout.Frames, pane: inspect.Frames(p.why), ceu: true, classes: true, help: "The live traverse frames"},

		{name: "Timeline", slot: layout.Timeline, pane: inspect.Timeline(), help: "The history as a bar to scrub"},
	}
}
