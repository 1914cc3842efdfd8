% Private: lets the rows of a model share the work on equal rules.
%
% MiniZinc honours `cache_result` only in a call that has a variable among its arguments, of a
% function whose result looks at it. So each shared function takes this constant as its last
% argument. One that calls another does so among its declarations, where that still holds.
var bool: stretch_internal_once = true;
