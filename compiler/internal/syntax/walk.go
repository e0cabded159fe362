package syntax

// Inspect calls visit for n and, while it returns true, for everything below n in source order.
// Absent parts are skipped. Declared names, member names and types are visited too.
func Inspect(n Node, visit func(Node) bool) {
	inspector(visit).node(n)
}

// Children calls visit for each node directly below n.
func Children(n Node, visit func(Node)) {
	Inspect(n, func(child Node) bool {
		if child != n {
			visit(child)
		}
		return child == n
	})
}

type inspector func(Node) bool

func (v inspector) node(n Node) {
	if n == nil || !v(n) {
		return
	}
	switch n := n.(type) {
	case Expr:
		v.belowExpr(n)
	case Stmt:
		v.belowStmt(n)
	case *Type:
		for _, m := range n.Mods {
			v.node(m.Len)
		}
	case *TagDecl:
		optional(v, n.Name)
		each(v, n.Fields)
	case *Param:
		optional(v, n.Type)
		optional(v, n.Name)
	}
}

// optional keeps a nil pointer from becoming a non-nil Node.
func optional[N interface {
	comparable
	Node
}](v inspector, n N) {
	var absent N
	if n != absent {
		v.node(n)
	}
}

func each[N Node](v inspector, list []N) {
	for _, n := range list {
		v.node(n)
	}
}

func (v inspector) belowExpr(e Expr) {
	switch e := e.(type) {
	case *Unary:
		v.node(e.X)
	case *Binary:
		v.node(e.X)
		v.node(e.Y)
	case *Field:
		v.node(e.X)
		optional(v, e.Name)
	case *Index:
		v.node(e.X)
		v.node(e.Index)
	case *Call:
		v.node(e.Fn)
		each(v, e.Args)
		each(v, e.Outputs)
		optional(v, e.Finalizer)
	case *New:
		optional(v, e.Value)
	case *Cast:
		optional(v, e.Type)
		v.node(e.X)
	case *Annotated:
		v.node(e.X)
	case *Sizeof:
		optional(v, e.Type)
		v.node(e.X)
	case *VectorLit:
		each(v, e.Items)
	case *EmitValue:
		optional(v, e.Emit)
	case *Duration:
		v.node(e.Count)
	case *Is:
		v.node(e.X)
		optional(v, e.Type)
	case *LuaValue:
		optional(v, e.Lua)
	case *RawExpr:
		each(v, Inserted(e.Inserts))
	case *Name, *Literal, *Context, *Blank, *PauseEvent, *BadExpr:
	default:
		panic(Unexpected(e))
	}
}

func (v inspector) belowStmt(s Stmt) {
	switch s := s.(type) {
	case *Block:
		each(v, s.Stmts)
	case *Assign:
		each(v, s.Targets)
		v.node(s.Value)
	case *CallStmt:
		optional(v, s.Call)
	case *Await:
		v.node(s.Event)
		v.node(s.Until)
	case *Emit:
		v.node(s.Event)
		each(v, s.Args)
	case *Request:
		optional(v, s.Name)
		each(v, s.Args)
	case *Break:
		optional(v, s.Label)
	case *Continue:
		optional(v, s.Label)
	case *RawStmt:
		each(v, Inserted(s.Inserts))
	case *Escape:
		optional(v, s.Label)
		v.node(s.Value)
	case *Return:
		v.node(s.Value)
	case *Spawn:
		optional(v, s.Class)
		optional(v, s.Made)
		each(v, s.Args)
		v.node(s.Pool)
		optional(v, s.Ctor)
	case *DoOrg:
		optional(v, s.Class)
		optional(v, s.Made)
		each(v, s.Args)
		optional(v, s.Ctor)
	case *Kill:
		v.node(s.Org)
		v.node(s.Value)
	case *Recurse:
		v.node(s.Arg)
		optional(v, s.Ctor)
	case *Lua:
		each(v, s.Args)
	default:
		v.belowCompound(s)
	}
}

func (v inspector) belowCompound(s Stmt) {
	switch s := s.(type) {
	case *If:
		v.node(s.Cond)
		optional(v, s.Then)
		optional(v, s.Else)
	case *Loop:
		v.node(s.Max)
		optional(v, s.Cast)
		optional(v, s.Var)
		v.node(s.Range)
		optional(v, s.Body)
	case *Every:
		each(v, s.Vars)
		each(v, s.Targets)
		v.node(s.Event)
		optional(v, s.Body)
	case *Par:
		each(v, s.Branches)
	case *Watching:
		each(v, s.Vars)
		v.node(s.Event)
		optional(v, s.Body)
	case *Pause:
		v.node(s.Event)
		optional(v, s.Body)
	case *Finalize:
		v.node(s.Stmt)
		each(v, s.Vars)
		optional(v, s.Body)
		optional(v, s.OnPause)
		optional(v, s.OnResume)
	case *Traverse:
		optional(v, s.Var)
		v.node(s.Root)
		v.node(s.Max)
		each(v, s.Params)
		optional(v, s.Body)
	case *Async:
		each(v, s.Vars)
		optional(v, s.Body)
	case *Thread:
		each(v, s.Vars)
		optional(v, s.Body)
	case *Sync:
		optional(v, s.Body)
	case *SpawnBlock:
		v.view(s.View)
		optional(v, s.Body)
	case *Interrupt:
		each(v, s.Args)
		each(v, s.Vars)
		optional(v, s.Body)
	case *Atomic:
		optional(v, s.Body)
	case *Pre:
		optional(v, s.Body)
	default:
		v.belowDecl(s)
	}
}

func (v inspector) belowDecl(s Stmt) {
	switch s := s.(type) {
	case *VarDecl:
		optional(v, s.Type)
		optional(v, s.Name)
		optional(v, s.Class)
		optional(v, s.Made)
		optional(v, s.Ctor)
		optional(v, s.Init)
	case *EventDecl:
		each(v, s.Types)
		optional(v, s.Name)
		optional(v, s.Init)
	case *NativeDecl:
		optional(v, s.Name)
		v.node(s.Size)
	case *SafeDecl:
		optional(v, s.Name)
		each(v, s.Others)
	case *ClassDecl:
		optional(v, s.Name)
		each(v, s.Members)
		optional(v, s.Body)
	case *Implements:
		optional(v, s.Name)
	case *DataDecl:
		optional(v, s.Name)
		each(v, s.Fields)
		each(v, s.Tags)
	case *FuncDecl:
		each(v, s.Params)
		optional(v, s.Result)
		optional(v, s.Name)
		optional(v, s.Body)
	case *RequestDecl:
		v.node(s.Max)
		each(v, s.Params)
		optional(v, s.Result)
		optional(v, s.Name)
		optional(v, s.Body)
	case *NativeBlock, *Nothing:
	default:
		v.belowModern(s)
	}
}
