package temporal

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/temporal/flow"
)

// A status says what a thread is doing.
type status uint8

const (
	waiting status = iota
	ready          // it will run in this reaction, unless it is aborted first
	running
	dead
)

// A thread is a trail during a reaction. One that waits at a Join, a Count or a Defer is a note
// in the state: of a finished branch, of the rounds of a loop, or of a finalizer.
type thread struct {
	gate
	status status
	fresh  bool // it began to wait in this reaction
	stint  int
	woken  int // counts the wakes of the reaction, and so tells a loop that waited from one that spins
}

// A visit is a node that ran, in a stint: a stretch that one trail ran with no other taking part.
type visit struct {
	node  *flow.Node
	stint int
}

// A reaction is one run of the graph from a state, in one order and with one set of choices.
type reaction struct {
	*explorer
	order   order
	choices *chooser
	queue   *queue // in dialect 0.1

	threads  []*thread
	earlier  []bitset // by stint: those that lead to it
	visits   []visit
	aborts   []*flow.Node    // the Leaves that cut another trail short
	rivalry  []*flow.Region  // the trails that were ready beside another
	opened   []*flow.Node    // the gates that can wake in the reaction that opens them
	emitting []flow.Place    // the events of the emits that are going on
	marked   []*thread       // those whom those emits have yet to wake, where they mark
	spins    map[[2]int]int8 // by loop and wake
	wakes    int
	signals  bool // an emit or a join made one trail wait for another
	lost     bool // it spun, or the budget ran out
}

// maxSpins is how often a loop goes round without waiting before more rounds are taken to show nothing new.
const maxSpins = 2

// react runs the reaction of from to cause.
func (x *explorer) react(from *state, c cause, o order, choices *chooser) *reaction {
	r := &reaction{explorer: x, order: o, choices: choices}
	if x.Rules.Queued {
		r.queue = &queue{}
	}
	r.lost = x.fuel.spend(reactionCost + 2*len(from.gates))
	threads := make([]thread, len(from.gates))
	r.threads = make([]*thread, len(threads), len(threads)+4)
	var woken []*thread
	for i, g := range from.gates {
		t := &threads[i]
		t.gate, t.stint, r.threads[i] = g, none, t
		if c.wakes(from, &t.gate) && (!t.at.Pausable || t.at.Wait == flow.Timer || choices.choose(t.at)) {
			woken = append(woken, t)
		}
	}
	r.wake(woken, none)
	if c.kind == boot {
		r.dispatch([]*thread{r.start(x.Nodes[0], &thread{stint: none})})
	}
	if r.queue != nil {
		r.drain()
	}
	return r
}

// reactionCost is what setting a reaction up costs, in steps.
const reactionCost = 24

// none is the stint before all others.
const none = -1

// after makes a stint that the given ones lead to.
func (r *reaction) after(stints ...int) int {
	var earlier bitset
	for _, s := range stints {
		if s != none {
			earlier.addAll(r.earlier[s])
			earlier.add(s)
		}
	}
	r.fuel.spend(len(earlier) * len(stints) / 4)
	r.earlier = append(r.earlier, earlier)
	return len(r.earlier) - 1
}

// afterAll makes a stint that follows s and all that s led to.
func (r *reaction) afterAll(s int) int {
	all := []int{s}
	for i := s + 1; i < len(r.earlier); i++ {
		if r.earlier[i].has(s) {
			all = append(all, i)
		}
	}
	r.fuel.spend(len(r.earlier) - s)
	return r.after(all...)
}

func (r *reaction) concurrent(a, b int) bool {
	return a != b && !r.earlier[max(a, b)].has(min(a, b))
}

// start makes a thread that is ready to run from n, on behalf of parent.
func (r *reaction) start(n *flow.Node, parent *thread) *thread {
	t := &thread{gate: gate{at: n}, status: ready, stint: r.after(parent.stint), woken: parent.woken}
	r.threads = append(r.threads, t)
	return t
}

// wake opens the gates of threads, after the stint that caused it.
func (r *reaction) wake(threads []*thread, cause int) {
	for _, t := range threads {
		r.wakes++
		t.at, t.status, t.stint, t.woken = t.at.Next, ready, r.after(cause), r.wakes
	}
	r.dispatch(threads)
}

// dispatch runs threads, in order, or in dialect 0.1 queues them.
func (r *reaction) dispatch(threads []*thread) {
	if r.queue != nil {
		r.queue.ready = append(r.queue.ready, threads...)
		return
	}
	r.arrange(threads)
	for _, t := range threads {
		r.run(t)
	}
}

// arrange puts threads in order, and notes them if another order could change theirs.
func (r *reaction) arrange(threads []*thread) {
	slices.SortStableFunc(threads, func(a, b *thread) int { return r.order.compare(a.at, b.at) })
	for i := 1; i < len(threads); i++ {
		if flow.Swappable(threads[i-1].at.Region, threads[i].at.Region) {
			for _, t := range threads {
				r.rivalry = append(r.rivalry, t.at.Region.Trail)
			}
			return
		}
	}
}

// run takes a ready thread as far as it goes.
func (r *reaction) run(t *thread) {
	if t.status != ready {
		return
	}
	for t.status = running; t.status == running; {
		if r.lost = r.lost || r.fuel.spend(1); r.lost || t.at == nil {
			t.status = dead
			return
		}
		r.reached[t.at.ID] = true
		if len(t.at.Accesses) > 0 {
			r.visits = append(r.visits, visit{t.at, t.stint})
		}
		r.step(t)
	}
}

func (r *reaction) step(t *thread) {
	switch n := t.at; n.Op {
	case flow.Step:
		t.at = n.Next
	case flow.Choose:
		r.choose(t)
	case flow.Count:
		t.branch(r.count(n))
	case flow.Again:
		r.again(t)
	case flow.Await:
		r.await(t)
	case flow.Emit:
		r.emit(t)
	case flow.Fork:
		r.fork(t)
	case flow.Join:
		r.join(t)
	case flow.Leave:
		if r.queue != nil && n.Races {
			r.queue.leave(t)
		} else {
			r.leave(t)
		}
	case flow.Begin:
		r.begin(t)
	case flow.Defer:
		r.note(n)
		t.at = n.Next
	case flow.Halt:
		t.status = dead
	}
}

// choose knows whether a lock is held, and else goes either way.
func (r *reaction) choose(t *thread) {
	if lock := t.at.Event; lock.Kind == flow.Variable {
		t.branch(r.find(func(at *flow.Node) bool { return at.Op == flow.Defer && at.Event == lock }) != nil)
		return
	}
	r.prune(t)
	t.branch(r.choices.choose(t.at))
}

func (t *thread) branch(first bool) {
	if first {
		t.at = t.at.Next
	} else {
		t.at = t.at.Alt
	}
}

// find returns a thread that waits at a node which matches.
func (r *reaction) find(matches func(*flow.Node) bool) *thread {
	r.fuel.spend(len(r.threads) / 4)
	for _, t := range r.threads {
		if t.status == waiting && matches(t.at) {
			return t
		}
	}
	return nil
}

// note returns the note at n, making it if need be.
func (r *reaction) note(n *flow.Node) *thread {
	t := r.find(func(at *flow.Node) bool { return at == n })
	if t == nil {
		t = &thread{gate: gate{at: n}, stint: none}
		r.threads = append(r.threads, t)
	}
	return t
}

// count reports whether the loop at n has another round. Leaving the loop drops the note.
func (r *reaction) count(n *flow.Node) bool {
	rounds := r.note(n)
	rounds.left++
	return rounds.left <= int64(n.Limit)
}

func (r *reaction) again(t *thread) {
	if r.spins == nil {
		r.spins = map[[2]int]int8{}
	}
	key := [2]int{t.at.ID, t.woken}
	r.spins[key]++
	r.lost = r.lost || r.spins[key] > maxSpins
	t.at = t.at.Next
}

func (r *reaction) alive(org *flow.Region) bool {
	return r.find(func(at *flow.Node) bool { return at.Life && at.Region.Trail == org }) != nil
}

func (r *reaction) await(t *thread) {
	n := t.at
	if n.Ends != nil && !r.alive(n.Ends) {
		t.at = n.Next
		return
	}
	t.gate, t.status, t.fresh = gate{at: n}, waiting, true
	if n.Eager && n.Wait == flow.Internal {
		r.opened = append(r.opened, n)
	}
	if n.Wait == flow.Timer {
		t.clock, t.epoch = now, now
		if !n.Varies {
			t.left = n.Micros
		}
	}
}

func (r *reaction) fork(t *thread) {
	var branches []*thread
	for _, n := range t.at.Branches {
		if r.trails.has(n.Region.Trail.Index) {
			branches = append(branches, r.start(n, t))
		}
	}
	t.status = dead
	if len(branches) > 0 && branches[0].at.Life {
		r.run(branches[0])
		branches = branches[1:]
	}
	r.dispatch(branches)
}

func (r *reaction) begin(t *thread) {
	n := t.at
	for _, org := range n.Branches {
		if r.trails.has(org.Region.Index) && !r.alive(org.Region) {
			r.dispatch([]*thread{r.start(org, t)})
			t.stint = r.afterAll(t.stint)
			break
		}
	}
	t.at = n.Next
}

func (r *reaction) join(t *thread) {
	n := t.at
	t.gate, t.status = gate{at: n}, waiting
	var finished []*thread
	r.fuel.spend(len(r.threads) / 4)
	for _, u := range r.threads {
		if u.status == waiting && u.at.Op == flow.Join && u.at.Scope == n.Scope {
			finished = append(finished, u)
		}
	}
	if len(finished) == n.Limit {
		r.signals = true
		r.unite(t, finished)
		t.at, t.status = n.Next, running
	}
}

// unite ends threads, and makes t follow them all.
func (r *reaction) unite(t *thread, threads []*thread) {
	stints := []int{t.stint}
	for _, u := range threads {
		stints = append(stints, u.stint)
		t.woken, u.status = max(t.woken, u.woken), dead
	}
	t.stint = r.after(stints...)
}

// leave aborts the rest of a scope. Its finalizers run after t, in no order among themselves.
func (r *reaction) leave(t *thread) {
	n := t.at
	stints, cuts := []int{t.stint}, false
	r.fuel.spend(len(r.threads) / 2)
	for _, u := range r.threads {
		if u == t || u.status == dead || !u.home().Within(n.Scope) {
			continue
		}
		if u.status == waiting && u.at.Op == flow.Defer {
			stints = append(stints, r.after(t.stint))
			r.visits = append(r.visits, visit{u.at, stints[len(stints)-1]})
		}
		cuts = cuts || u.at.Region.Trail != n.Region.Trail
		u.status = dead
	}
	if cuts {
		r.aborts = append(r.aborts, n)
	}
	if len(stints) > 1 {
		t.stint = r.after(stints...)
	}
	t.at = n.Next
}

// home is the region whose end is that of t.
func (t *thread) home() *flow.Region {
	if t.status == waiting && t.at.Op == flow.Defer {
		return t.at.Scope
	}
	return t.at.Region
}
