package debugger

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func frameNames(v *View) (names []string) {
	frames, _ := v.FrameTree(0, 100)
	for _, f := range frames {
		names = append(names, f.Name)
	}
	return names
}

func TestAFrameHasOneNameForLife(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("emit WALK", "wait 150ms", "emit WALK", "wait 2s", "goto 1")
	labels, most := map[string]string{}, 0
	for end := u.View().Timeline().Last; u.View().Status().Reaction < end; u.types("step") {
		v := u.View()
		tree, _ := v.FrameTree(0, 100)
		stack, _ := v.Frames(0, 100)
		trails, _ := v.Trails(0, 1000)
		most = max(most, len(tree))
		for i, f := range tree {
			inTrails := slices.ContainsFunc(trails, func(n TrailNode) bool { return n.Scope == f.Scope && n.Label == f.Name })
			inStack := slices.ContainsFunc(stack, func(g Frame) bool { return g.Scope == f.Scope && g.Name == f.Name })
			if !inTrails || !inStack || f.Running != (i == v.RunningFrame()) {
				t.Fatalf("%+v is not the same in\n%+v\n%+v", f, trails, stack)
			}
			if was := labels[f.Name]; was != f.Label && strings.HasPrefix(was, "FORK") {
				t.Fatalf("%s was at %s, and is at %s", f.Name, was, f.Label)
			}
			labels[f.Name] = f.Label
			if i > 0 && tree[i-1].Caller == f.Caller && frameNumber(tree[i-1]) > frameNumber(f) {
				t.Fatalf("out of order: %v", frameNames(v))
			}
		}
	}
	if most < 3 || len(labels) < 7 {
		t.Errorf("saw %d frames, and at most %d at once", len(labels), most)
	}
}

func frameNumber(f Frame) int {
	n, _ := strconv.Atoi(strings.TrimPrefix(f.Name, "frame "))
	return n
}

func TestTheTreeOfFramesSpeaksInNames(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("emit WALK", "wait 150ms")
	tree, _ := u.View().FrameTree(0, 10)
	if len(tree) != 3 || tree[0].State != "waits for frame 2, frame 3" || tree[1].Depth != 1 || tree[1].Last || !tree[2].Last || tree[2].Caller != 0 {
		t.Errorf("got %+v", tree)
	}
}

func TestFramesKeepTheirNamesInATrimmedRecording(t *testing.T) {
	const program = `var int n = 0;
loop do
    traverse i in [3] do
        if i < 2 then
            traverse i + 1;
        else
            loop k in 50000 do n = n + 1; end
            await 1s;
        end
    end
    await 1s;
end
`
	u := debugSource(t, build(t, program), Options{Budget: minBudget})
	u.types("wait 20s", "goto start")
	recording := openBytes(t, u.saves(".ceurec"))
	for _, line := range []string{"goto start", "goto end"} {
		u.types(line)
		recording.types(line)
		if got, want := frameNames(recording.View()), frameNames(u.View()); !slices.Equal(got, want) || len(want) != 3 || want[0] == "frame 1" {
			t.Errorf("%s: got %v, want %v", line, got, want)
		}
	}
}

func TestTheValuesOnALineAreThoseOfItsTrail(t *testing.T) {
	u := debugSource(t, build(t, `input int GO;
native @nohold _printf();
class Lamp with var int period; do
    await (this.period)ms;
end
var int a = 1, b = 2, ms = 3, period = 4;
var Lamp lamp with this.period = 70; end;
par do
    var int x = 5;
    await GO until x < a; // b
with
    var int x = 6;
    await GO;
    _printf("a %d", x + lamp.period + x);
    await FOREVER;
end
`), Options{})
	u.types("break 14", "emit GO 1")
	for line, want := range map[int]string{4: "this.period=70", 10: "x=5 a=1", 14: "x=6 lamp.period=70", 6: "", 99: ""} {
		if got := valuesOn(u.View(), line, Scope{}); got != want {
			t.Errorf("line %d: got %s, want %s", line, got, want)
		}
	}
}

func valuesOn(v *View, line int, chosen Scope) string {
	var values []string
	for _, x := range v.LineValues(0, chosen)[line] {
		values = append(values, x.Name+"="+x.Value)
	}
	return strings.Join(values, " ")
}

func TestALineWithSeveralTrailsHasTheValuesOfEach(t *testing.T) {
	u := debugSource(t, build(t, `input int GO;
class Lamp with var int id; do
    var int same = 7;
    await GO until id == same and true;
end
loop i in 4 do
    spawn Lamp with this.id = i; end;
end
var int got = 1;
do
    var int got = await GO;
end
`), Options{})
	u.types("reaction")
	v := u.View()
	if got, want := valuesOn(v, 4, Scope{}), "id=0 | 1 | 2 | … same=7 | …"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	rows, _ := v.Trails(0, 100)
	rows = slices.DeleteFunc(rows, func(row TrailNode) bool { return row.Place.Line != 4 })
	if got := valuesOn(v, 4, rows[3].Scope); got != "id=3 same=7" {
		t.Errorf("the chosen lamp has %s", got)
	}
	if got := valuesOn(v, 11, Scope{}); got != "" {
		t.Errorf("a declaration that waits for its value has %s", got)
	}
}

func TestAnUnknownNameIsNotOneOutOfScope(t *testing.T) {
	v := debugFile(t, "zoo.ceu").View()
	if err := v.CheckNames("age + total"); err != nil {
		t.Error(err)
	}
	if err := v.CheckNames("totl"); !errors.Is(err, ErrUnknownName) || !strings.Contains(err.Error(), "did you mean `total`") {
		t.Errorf("got %v", err)
	}
}

func changed(v *View) (names []string) {
	for _, x := range v.Variables(Scope{}) {
		if x.Changed {
			names = append(names, x.Name)
		}
	}
	return names
}

func TestAfterARunOnlyTheLastReactionIsMarked(t *testing.T) {
	u := debugSource(t, build(t, "var int a = 0, b = 0, c = 0;\nawait 1s;\na = 1;\nawait 1s;\nb = 1;\nc = 1;\nawait FOREVER;\n"), Options{})
	for _, c := range []struct{ command, want string }{{"continue", "b c"}, {"back 2", "c"}, {"restart", ""}, {"wait 5s", "b c"}, {"set a = 2", "a"}} {
		if u.types(c.command); strings.Join(changed(u.View()), " ") != c.want {
			t.Errorf("%s marks %v, want %s", c.command, changed(u.View()), c.want)
		}
	}
}
