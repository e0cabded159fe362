/* Embedded Lua: one state for the program, made on first use. */
#ifdef __cplusplus
extern "C" {
#endif
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#ifdef __cplusplus
}
#endif

static lua_State *ceu_lua;

CEU_HELPER void ceu_lua_check(int status, int site) {
    const char *message = status ? lua_tostring(ceu_lua, -1) : NULL;
    CEU_CHECK(!status, site, message ? message : "the Lua code raised an error");
}

CEU_HELPER lua_State *ceu_lua_open(int site CEU_UNUSED) {
    lua_State *state = luaL_newstate();
    CEU_CHECK(state, site, "no memory is left for Lua");
    luaL_openlibs(state);
    return state;
}

CEU_HELPER void ceu_lua_load(const char *code, int site) {
    if (!ceu_lua) ceu_lua = ceu_lua_open(site);
    lua_settop(ceu_lua, 0);
    ceu_lua_check(luaL_loadbuffer(ceu_lua, code, strlen(code), "=Lua"), site);
}

/* Leaves one result on the stack, until the next chunk is loaded. */
CEU_HELPER void ceu_lua_run(int arguments, int site) {
    ceu_lua_check(lua_pcall(ceu_lua, arguments, 1, 0), site);
}

CEU_HELPER lua_Number ceu_lua_number(int site) {
    if (lua_isboolean(ceu_lua, -1)) return lua_toboolean(ceu_lua, -1);
    CEU_CHECK(lua_isnumber(ceu_lua, -1), site, "the Lua value is not a number");
    return lua_tonumber(ceu_lua, -1);
}

CEU_HELPER lua_Integer ceu_lua_integer(int site) {
    lua_Integer exact = lua_tointeger(ceu_lua, -1);
    return exact ? exact : (lua_Integer)ceu_lua_number(site);
}

CEU_HELPER const char *ceu_lua_text(int site) {
    CEU_CHECK(lua_isstring(ceu_lua, -1), site, "the Lua value is not a string");
    return lua_tostring(ceu_lua, -1);
}

CEU_HELPER void *ceu_lua_pointer(int site) {
    CEU_CHECK(lua_isuserdata(ceu_lua, -1) || lua_isnil(ceu_lua, -1), site, "the Lua value is not a pointer");
    return lua_touserdata(ceu_lua, -1);
}
