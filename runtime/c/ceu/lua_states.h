/* Lua from Céu 0.20 on. A `lua` block makes a state, which lasts while the block or a code that started in it does.
 * All else uses the program's one state. */
typedef struct ceu_lua_scope {
    lua_State *state;
    struct ceu_lua_scope *outer; /* in use before it */
    size_t holds;
} ceu_lua_scope;

CEU_STATIC ceu_lua_scope *ceu_lua_current;
CEU_STATIC char ceu_lua_error[256];

CEU_HELPER void ceu_lua_use(ceu_lua_scope *scope) {
    ceu_lua_current = scope;
}

CEU_HELPER ceu_lua_scope *ceu_lua_inherit(int site CEU_UNUSED) {
    if (ceu_lua_current) ceu_lua_current->holds++;
    return ceu_lua_current;
}

CEU_HELPER ceu_lua_scope *ceu_lua_create(int site) {
    ceu_lua_scope *scope = (ceu_lua_scope *)malloc(sizeof *scope);
    CEU_CHECK(scope, site, "no memory is left for Lua");
    scope->state = ceu_lua_open(site);
    scope->outer = ceu_lua_inherit(site);
    scope->holds = 1;
    return scope;
}

CEU_HELPER void ceu_lua_release(ceu_lua_scope *scope) {
    while (scope && !--scope->holds) {
        ceu_lua_scope *outer = scope->outer;
        if (ceu_lua_current == scope) ceu_lua_current = outer;
        lua_close(scope->state);
        free(scope);
        scope = outer;
    }
}

/* Leaves the chunk on the stack of the current state, or else the message of its syntax error. */
CEU_HELPER lua_State *ceu_lua_begin(const char *code, int site) {
    lua_State *state;
    if (!ceu_lua_current && !ceu_lua) ceu_lua = ceu_lua_open(site);
    state = ceu_lua_current ? ceu_lua_current->state : ceu_lua;
    CEU_CHECK(lua_checkstack(state, 256), site, "no memory is left for Lua");
    (void)luaL_loadbuffer(state, code, strlen(code), "=Lua");
    return state;
}

/* Runs the chunk, and leaves its result on the stack if that has the wanted type. Else it returns false, with ceu_lua_error set. */
CEU_HELPER bool ceu_lua_call(lua_State *state, int arguments, int wanted) {
    bool ran = lua_isfunction(state, -arguments - 1);
    int given;
    if (ran) {
        ran = !lua_pcall(state, arguments, 1, 0);
    } else {
        lua_pop(state, arguments);
    }
    given = lua_type(state, -1);
    if (!ran) {
        snprintf(ceu_lua_error, sizeof ceu_lua_error, "%s", lua_isstring(state, -1) ? lua_tostring(state, -1) : "the Lua code raised an error");
    } else if (wanted == LUA_TNONE || wanted == given || (wanted == LUA_TNUMBER && lua_isnumber(state, -1)) ||
               (wanted == LUA_TSTRING && given == LUA_TNUMBER)) {
        return true;
    } else {
        snprintf(ceu_lua_error, sizeof ceu_lua_error, "the Lua value is of type %s, not %s", lua_typename(state, given),
                 wanted == LUA_TLIGHTUSERDATA ? "light userdata" : lua_typename(state, wanted));
    }
    lua_pop(state, 1);
    return false;
}

/* The error, where the debugger can read it too. */
CEU_HELPER char *ceu_lua_shown_error(void) {
    CEU_STORED(ceu_lua_error);
    return ceu_lua_error;
}

CEU_HELPER lua_Integer ceu_lua_whole(lua_State *state) {
    lua_Integer exact = lua_tointeger(state, -1);
    return exact ? exact : (lua_Integer)lua_tonumber(state, -1);
}

#ifdef CEU_HAS_VECTORS
CEU_HELPER void ceu_lua_push_bytes(lua_State *state, const ceu_vector *vector) {
    size_t run = ceu_vector_run(vector, 0, vector->len);
    lua_pushlstring(state, run ? ceu_vector_item(vector, 0, 1) : "", run);
    if (run == vector->len) return;
    lua_pushlstring(state, ceu_vector_start(vector), vector->len - run);
    lua_concat(state, 2);
}

CEU_HELPER void ceu_lua_take_bytes(lua_State *state, ceu_vector *vector, int site) {
    size_t count;
    const char *bytes = lua_tolstring(state, -1, &count);
    ceu_vector_add(vector, bytes, count, 1, site);
}
#endif
