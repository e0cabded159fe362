package debugger

import (
	"strings"
	"testing"
)

const nestedCodes = `input none A;
var int x = 1;
code/tight Sum (var int a, var int b) -> int do
    var int x = 5;
    code/tight Inner (var int c) -> int do
        escape c + outer.x + outer.a;
    end
    escape call Inner(b) + outer.x;
end
code/await Parent (event& none e, var int n) -> (var int shown) -> int do
    var int x = 7;
    shown = n;
    code/await Child (var int x) -> none do
        outer.x = outer.x + x;
        await A;
        x = 0;
    end
    await Child(3);
    await e;
    escape x;
end
code/await/recursive Deep (var int n) -> int;
code/await/recursive Deep (var int n) -> int do
    if n == 0 then
        await A;
        escape 1;
    end
    var int r = await/recursive Deep(n - 1);
    escape r + 1;
end
event none e;
x = call Sum(2, 3);
var&? Parent f = spawn Parent(&e, 4);
var int depth = await/recursive Deep(2);
var on/off lit = on;
var[3] int v = [1];
await A;
v[depth] = 1;
escape 0;
`

func (u user) seesOnly(line string, want ...string) {
	u.t.Helper()
	if got := u.types(line); got != strings.Join(want, "\n") {
		u.t.Errorf("%s gave\n%s\nwant\n%s", line, got, strings.Join(want, "\n"))
	}
}

func TestOuterNamesWhatIsDeclaredAroundACode(t *testing.T) {
	u := debugSource(t, build(t, nestedCodes), Options{})
	u.types("break 6", "break 14", "continue")
	u.seesOnly("stack", "#0 call Inner(c=3)  main.ceu:8", "#1 call Sum(a=2, b=3)  main.ceu:32")
	u.seesOnly("variables", "c = 3", "outer.a = 2", "outer.b = 3", "outer.x = 5")
	u.types("continue")
	u.seesOnly("stack", "#0 await Child(x=3)  main.ceu:18", "#1 spawn Parent(n=4)  main.ceu:33")
	u.types("expect x == 3 and outer.x == 7 and outer.n == 4", "watch outer.x")
	u.fails("print outer.lit", "declared around this code")
	u.sees("continue", "7", "10")
	u.types("delete", "reaction", "expect f? and f!.shown == 4 and f!.x == 10 and (x as u8) == 11")
	u.fails("print f!.depth", "has no variable")
}

func TestAwaitedCodesAreCalls(t *testing.T) {
	u := debugSource(t, build(t, nestedCodes), Options{})
	u.types("reaction")
	u.seesOnly("trails", "Main",
		"  f: Parent  n=4  main.ceu:10",
		"    await Child  x=3  main.ceu:18",
		"      await A  main.ceu:15",
		"  await Deep  n=2  main.ceu:34",
		"    await Deep  n=1  main.ceu:28",
		"      await Deep  n=0  main.ceu:28",
		"        await A  main.ceu:25")
	u.seesOnly("pools", "no pool is in scope")
	u.sees("stack", "Child(x=3)", "Deep(n=0)", "Deep(n=1)", "Deep(n=2)")
	u.types("break 16", "break 26", "emit A")
	u.seesOnly("stack", "#0 await Child(x=3)  main.ceu:18")
	u.sees("out", "main.ceu:19")
	u.sees("why", "wakes await A in Child", "Child returns to Parent  main.ceu:18")
	u.types("continue")
	u.seesOnly("stack", "#0 await Deep(n=0)  main.ceu:28", "#1 await Deep(n=1)  main.ceu:28", "#2 await Deep(n=2)  main.ceu:34")
	u.sees("out", "main.ceu:29")
	u.types("expect n == 1 and r == 1", "reaction", "expect lit == on and lit != no")
	u.sees("emit A", "main.ceu:38", "fault: the index is outside the vector")
	u.sees("why depth", "Deep returns to Deep", "Deep returns  main.ceu:34", "writes depth, which is now 3")
}

const lockedJobs = `input int GO;
var Lock door = _;
var Lock other = _;
code/await Job (var int id, var& Lock wanted) -> (var int done) -> none do
    done = 0;
    lock wanted do
        await 1s;
    end
end
pool[4] Job jobs;
spawn Job(1, &other) in jobs;
spawn Job(2, &door) in jobs;
await GO;
spawn Job(3, &door) in jobs;
await FOREVER;
`

func TestWhyNamesWhoHoldsALock(t *testing.T) {
	u := debugSource(t, build(t, lockedJobs), Options{})
	const holder = "is held by Job #1 (id=2, wanted=Lock(true))  main.ceu:6"
	u.types("reaction", "break 6", "emit GO 0")
	u.sees("why", "spawn Job(id=3", "wanted "+holder)
	u.types("reaction")
	u.sees("why 6", "reaches lock wanted", "wanted "+holder, "still waits")
	u.sees("why door", "door "+holder)
	u.sees("trails", "Job #0  id=1", "holds wanted", "Job #2  id=3", "lock wanted  held by Job #1")
	u.sees("pools", "jobs  3/4", "Job #2 (id=3, wanted=Lock(true)) done=0")
	u.types("break 7", "wait 1s")
	u.sees("why", "wakes await 1s in Job", "the lock on wanted is released in Job", "wakes lock wanted in Job")
}

const exceptions = `input int GO;
data Exception.Odd with var int n; end
code/await Check (var int n) -> none throws Exception do
    do finalize with n = 0; end
    await 1s;
    var Exception.Odd odd = val Exception.Odd("odd", n);
    throw odd;
end
var Exception.Odd? caught;
catch caught do
    await Check(5);
end
await GO;
await Check(7);
escape 0;
`

func TestAThrowIsFollowedToItsCatch(t *testing.T) {
	u := debugSource(t, build(t, exceptions), Options{})
	u.types("break throw")
	u.sees("continue", "main.ceu:7", "breakpoint 1 on throw")
	u.seesOnly("stack", "#0 await Check(n=5)  main.ceu:11")
	u.sees("why", `it throws Exception.Odd("odd", 5)  main.ceu:7`, "catch caught takes it  main.ceu:10")
	u.sees("next", "main.ceu:13")
	for _, question := range []string{"why", "why 7", "why 10", "why caught"} {
		u.sees(question, "wakes await 1s in Check", `Exception.Odd("odd", 5)  main.ceu:7`, "catch caught takes it  main.ceu:10")
	}
	u.sees("why 11", "the catch aborts await Check", "the finalizer runs in Check")
	u.sees("reverse-continue", "main.ceu:7", "breakpoint 1 on throw")
	u.types("reaction", "emit GO 1")
	u.sees("continue", "main.ceu:7", "breakpoint 1 on throw")
	u.sees("why", "nothing catches it")
	u.sees("continue", "main.ceu:7", "fault: nothing catches this Exception.Odd")
	u.types("expect n == 7")
	u.types("delete")
	u.sees("back 2", "main.ceu:6")
}

func TestAStaleAliasStopsAtItsStatement(t *testing.T) {
	u := debugSource(t, build(t, `code/await Brief (none) -> (var int n) -> none do
    n = 1;
    await 1s;
end
var&? Brief brief = spawn Brief();
await 2s;
escape brief!.n;
`), Options{})
	u.sees("continue", "main.ceu:7", "fault")
	u.sees("why brief", "reaction 1 at 1s", "wakes await 1s in Brief", "which is now nil")
}

func TestTypesAreSpeltAsTheDialectDoes(t *testing.T) {
	u := debugSource(t, build(t, "input (real, none&&) LEVEL;\nawait LEVEL;\nescape 0;\n"), Options{})
	u.seesOnly("inputs", "LEVEL  real, none&&")
}
