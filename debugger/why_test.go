package debugger

import "testing"

const declarations = `input int E;
input void F;
function (int p)=>int f do
    var int q;
    return p + q;
end
class T with var int m; do
    var int own;
    await FOREVER;
end
var int r = 0;
var int late;
par do
    loop i in 5 do
        var int[] vec;
        var int[2] pair;
        var int? o;
        await F;
        r = f(i);
    end
with
    loop do
        var int seconds = await E;
        watching F do
            late = seconds;
            await FOREVER;
        end
    end
with
    var T t;
    loop do var int a = 1, b; await F; b = a; end
end
`

func TestWhyBlamesADeclarationOrALoopForWhatItWrites(t *testing.T) {
	u := debugSource(t, build(t, declarations), Options{})
	u.types("reaction")
	u.sees("why late", "boot", "the declaration starts late as 0", "main.ceu:12")
	u.types("emit E 5")
	u.sees("why seconds", "writes seconds, which is now 5  main.ceu:23")
	u.sees("why late", "writes late, which is now 5  main.ceu:25")
	u.types("emit F")
	for name, want := range map[string]string{
		"seconds": "the declaration starts seconds as 0, and nothing has written it since  main.ceu:23",
		"i":       "the loop sets i, which is now 1  main.ceu:14",
		"vec":     "the declaration starts vec as [], and nothing has written it since  main.ceu:15",
		"pair":    "and nothing has written it since  main.ceu:16",
		"o":       "the declaration starts o as nil, and nothing has written it since  main.ceu:17",
		"t.own":   "the declaration starts t.own as 0, and nothing has written it since  main.ceu:8",
		"a":       "writes a, which is now 1  main.ceu:31",
		"b":       "the declaration starts b as 0",
		"r":       "writes r, which is now 0  main.ceu:19",
	} {
		u.sees("why "+name, want)
	}
	u.types("break 5", "emit F")
	u.sees("why p", "writes p, which is now 1  main.ceu:19")
	u.sees("why q", "the declaration starts q as 0, and nothing has written it since  main.ceu:4")
}

func TestWhyTellsALoopFromAnAssignmentToItsVariable(t *testing.T) {
	u := debugSource(t, build(t, "loop i in 9 do\n await 1s;\n i = i + 1;\n await 1s;\n i = i + 1;\nend\nescape 1;\n"), Options{})
	u.types("wait 1s")
	u.sees("why i", "writes i, which is now 1  main.ceu:3")
	u.types("wait 1s")
	u.sees("why i", "the loop sets i, which is now 3  main.ceu:1")
}

func TestWhyKnowsOfAbortionsOlderThanTheHistory(t *testing.T) {
	const program = `input void A;
var int n = 0;
par do
    every 1s do loop i in 2000 do n = n + 1; end end
with
    loop do
        watching A do
            await FOREVER;
        end
    end
with
    watching A do
        await FOREVER;
    end
    await 1ms;
    await FOREVER;
end
`
	u := debugSource(t, build(t, program), Options{Budget: minBudget})
	u.types("emit A", "wait 200s")
	if !u.View().Timeline().Trimmed {
		t.Fatal("the history has its start")
	}
	u.sees("why 8", "was last aborted before the history starts")
	u.sees("why 13", "was last aborted before the history starts")
	u.sees("why 15", "no trail was ever aborted here")
	u.sees("why 16", "it was not aborted, and still waits")
	u.fails("why 2", "no trail has waited")

	// A recording knows nothing of what was dropped before it was saved.
	recording := openBytes(t, u.saves(".ceurec"))
	recording.types("goto end")
	recording.sees("why 13", "there may have been one before the history starts")
}

func TestWhyDoesNotVouchForABoardsPast(t *testing.T) {
	u, _ := attach(t)
	u.sees("why 1", "there may have been one before the history starts")
}
