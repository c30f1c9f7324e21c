/* The rules of flex.rs, for flex. Prints `Kind start end` for each token. */
%option noyywrap nounput noinput stack noyy_top_state
%x COMMENT DIRECTIVE HEADER
%{
static long end;
#define YY_USER_ACTION end += yyleng;
#define TOKEN(kind) printf(#kind " %ld %ld\n", end - yyleng, end)
%}
NAME [A-Za-z_][A-Za-z0-9_]*
%%
<INITIAL,DIRECTIVE>"/*" yy_push_state(COMMENT);
<COMMENT>"*/" yy_pop_state();
<COMMENT>[^*]+|"*" ;
<INITIAL,DIRECTIVE>"//".*|\\\n|[ \t\r\f]+ ;
\n ;
^[ \t]*# { TOKEN(DirectiveStart); BEGIN(DIRECTIVE); }
<DIRECTIVE>\n { TOKEN(DirectiveEnd); BEGIN(INITIAL); }
<DIRECTIVE>include/[ \t]*[<"] { TOKEN(Include); BEGIN(HEADER); }
<HEADER>[ \t]+ ;
<HEADER>[<"][^>"\n]*[>"] { TOKEN(Header); BEGIN(DIRECTIVE); }
<INITIAL,DIRECTIVE>{
(if|for|while|switch|return|sizeof)/[ \t]*"(" TOKEN(Control);
if|else|for|while|do|switch|case|default|return|goto|struct|static|const TOKEN(Keyword);
{NAME}/[ \t]*"(" TOKEN(Call);
^{NAME}/[ \t]*: TOKEN(Label);
{NAME} TOKEN(Name);
\.?[0-9]([A-Za-z0-9_.]|[eEpP][+-])* TOKEN(Number);
\"([^"\\\n]|\\(.|\n))*\"|'([^'\\\n]|\\(.|\n))+' TOKEN(Quoted);
;$ TOKEN(LastSemicolon);
"->"|"++"|"--"|"&&"|"||"|"..."|"##"|([-+*/%&|^<>=!]|"<<"|">>")=?|. TOKEN(Sign);
}
%%
int main(void) { return yylex(); }
