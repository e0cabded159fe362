package debugger

import (
	"slices"
	"testing"
)

func TestExpressions(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("emit SPAWN 100", "emit SPAWN 40", "emit PUSH -5", "emit PUSH 6", `emit NOTE "a # \"b\"\x1b", 200, 0.1 # a comment`, "wait 100ms")
	for text, want := range map[string]string{
		"1 + 2 * 3 - -4":                "11",
		"7 / 2 + 7 % 2 + (1 << 4)":      "20",
		"7 / 2.0":                       "3.5",
		"not busy and (births > 1)":     "true",
		"level == 0.1f":                 "true",
		"level":                         "0.1",
		"note":                          `"a # \"b\"\x1b"`,
		"note[0]":                       "97 'a'",
		`note != "a"`:                   "true",
		"pushed":                        "[-5, 6]",
		"pushed[$pushed - 1]":           "6",
		"last? and last! == 80":         "true",
		"origin":                        "Point(3, 4)",
		"origin.y":                      "4",
		"tree":                          "FORK(1, FORK(2, LEAF, LEAF), FORK(4, LEAF, LEAF))",
		"tree.FORK.right.FORK.weight":   "4",
		"tree.FORK.left.FORK.left.LEAF": "true",
		"tree.LEAF":                     "false",
		"$tree":                         "3",
		"$$tree":                        "8",
		"first":                         "Cell {period = 250, ticks = 3}",
		"cells[1].age":                  "2",
		"$cells":                        "2",
		"global:births":                 "2",
		"1s500ms":                       "1500000",
	} {
		if got := u.types("print " + text); got != text+" = "+want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for text, want := range map[string]string{
		"birth":            "did you mean `births`",
		"age":              "3 organisms or frames have a variable `age`",
		"result":           "not in scope here; it is declared at main.ceu:39",
		"pushed[2]":        "index 2 is out of range",
		"origin.z":         "has no field `z`",
		"tree.LEAF.weight": "the value is FORK weight=1, not LEAF",
		"origin + 1":       "is not a number",
		"1 / 0":            "division by zero",
		"1 +":              "expected a value after `1 +`",
		"births = 2":       "compare with `==`",
	} {
		u.fails("print "+text, want)
	}
}

func TestSetAndEmitCheckTheirValues(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.sees("set origin.x = origin.y * 2", "runs to its end first")
	u.types("set last = 9", "set first.ticks = 12", "expect origin.x == 8 and last == 9 and ticks == 12", "set last = null", "expect not last?")
	u.fails("set total = 1.5", "`int` cannot hold 1.5")
	u.fails("set total = 5000000000", "does not fit in `int`")
	u.fails("set tree = 0", "cannot be given")
	u.fails("set 3 = 4", "only a variable")
	u.fails("emit PUSH", "PUSH takes (int), but 0 given")
	u.fails("emit CLEAR 1", "takes no value")
	u.fails(`emit NOTE "x", 256, 1`, "value 2 of NOTE: 256 does not fit in `u8`")
	u.fails("emit NOTE 1, 2, 3", "needs a string")
	u.fails("emit born 1", "there is no input `born`")
	u.fails("wait 5", "is not a time")
	u.fails("expect total == 1 or $pushed > 2", "total is 0, expected 1; $pushed is 0, expected > 2")
}

func TestFramesBranchAndMarkTheirNodes(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("emit WALK", "break 95 if node:FORK.weight == 4", "wait 1s")
	v := u.View()
	frames, _ := v.Frames(0, 10)
	if len(frames) != 2 || !frames[0].Running || frames[0].Label != "FORK weight=4" || frames[0].Caller != 1 || frames[1].State != "waits for #0" {
		t.Errorf("frames: %+v", frames)
	}
	if x, err := v.Evaluate(frames[1].Scope, "node:FORK.weight"); err != nil || x.Value != "1" {
		t.Errorf("in the caller: %+v, %v", x, err)
	}
	u.sees("pools", "tree  3/8", "FORK weight=1  <- traversed", "left: FORK weight=2\n", "right: FORK weight=4  <- running")
	u.types("reverse-reaction")
	u.sees("frames", "#0 FORK weight=2", "await 100ms", "#1 FORK weight=4", "#2 FORK weight=1", "waits for #0, #1")
	if mark := u.View().Marks(0)[94]; mark.Waiting != 2 {
		t.Errorf("line 94: %+v", mark)
	}
}

func TestViewsShowWhatTheLastStepChanged(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("break 73", "emit SPAWN 30", "step")
	v := u.View()
	var changed []string
	for _, x := range v.Variables(Scope{}) {
		if x.Changed {
			changed = append(changed, x.Name)
		}
	}
	if !slices.Equal(changed, []string{"births"}) {
		t.Errorf("changed: %v", changed)
	}
	if rows, _ := v.Trails(v.RunningRow(), 1); len(rows) != 1 || !rows[0].Running || rows[0].Place.Line != 74 {
		t.Errorf("running: %+v", rows)
	}
	if mark := v.Marks(0)[67]; mark.Suspended != 1 {
		t.Errorf("the emit's line: %+v", mark)
	}
	parts := v.Parts(Scope{}, "tree")
	if len(parts) != 3 || parts[1].Expr != "tree.FORK.left" || !parts[1].HasParts || v.Parts(Scope{}, parts[1].Expr)[0].Value != "2" {
		t.Errorf("parts: %+v", parts)
	}
	u.sees("step", "main.ceu:39")
	u.sees("variables", "a = 30")
	u.sees("calls", "#0 call twice", "#1 emit born 30")
	u.sees("tree", "input SPAWN 30", "\n  wakes await SPAWN", "\n    start Cell", "\n    emit born 30", "\n      wakes await born")
}

func TestWaves(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("emit ADD 2", "wait 1s", "emit ADD 0", "emit ADD 5")
	signals, err := u.View().Waves(t.Context(), 1, 3, []string{"v", "nonsense"})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string][]float64{"ADD": {2, 0, 5}, "changed": {2, 2, 7}, "v": {2, 7}, "RESET": nil, "nonsense": nil} {
		var got []float64
		for _, c := range signals[slices.IndexFunc(signals, func(s Signal) bool { return s.Name == name })].Changes {
			got = append(got, c.Number)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestAnEmitThatComesTooEarlySaysSo(t *testing.T) {
	u := debugSource(t, build(t, "event void e;\npar/and do\n await e;\nwith\n emit e;\nend\nescape 1;\n"), Options{})
	u.types("reaction")
	u.sees("tree", "emit e (an await that began in this reaction", "dropped")
}
