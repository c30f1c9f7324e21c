// The patterns of captures.rs, with re2c's tags. Each function gives the same digest.
#include <stddef.h>
#include <stdint.h>

#define GROUP(from, to) digest = (digest << 5 | digest >> 59) + (from ? (to - from) + 4 * (from - input) : 0);
#define BEGIN(name) uint64_t name(unsigned char *input, size_t length) { \
    unsigned char *YYCURSOR = input, *YYMARKER, *a, *b, *c, *d, *e, *f, *g, *h, *i, *j, *k, *l, *m, *n; \
    uint64_t digest = 0;

/*!re2c
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = "unsigned char";
*/

BEGIN(re2c_log)
    /*!stags:re2c format = 'unsigned char *@@;'; */
    for (;;) { /*!re2c
    @a [0-9.]+ @b " - " @c [^ \n\x00]+ @d " [" @e [^\]\n\x00]+ @f "] \"" @g [A-Z]+ @h " " @i [^ \n\x00]+ @j
    " HTTP/1." [01] "\" " @k [0-9]{3} @l " " @m [0-9]+ @n "\n" {
        GROUP(a, b) GROUP(c, d) GROUP(e, f) GROUP(g, h) GROUP(i, j) GROUP(k, l) GROUP(m, n) continue;
    }
    * { return digest; }
    */ }
}

BEGIN(re2c_uri)
    /*!stags:re2c format = 'unsigned char *@@;'; */
    for (;;) { /*!re2c
    @a [a-z]+ @b "://" @c [a-z0-9.-]+ @d (":" @e [0-9]+ @f)? @g "/" [^?#\n\x00]* @h
    ("?" @i [^#\n\x00]* @j)? ("#" @k [^\n\x00]* @l)? "\n" {
        GROUP(a, b) GROUP(c, d) GROUP(e, f) GROUP(g, h) GROUP(i, j) GROUP(k, l) continue;
    }
    * { return digest; }
    */ }
}

BEGIN(re2c_date)
    /*!stags:re2c format = 'unsigned char *@@;'; */
    for (;;) { /*!re2c
    @a [0-9]{4} @b "-" @c [0-9]{2} @d "-" @e [0-9]{2} @f "T" @g [0-9]{2} ":" [0-9]{2} ":" [0-9]{2} @h
    ("." @i [0-9]+ @j)? @k ("Z" | [+-] [0-9]{2} ":" [0-9]{2}) @l "\n" {
        GROUP(a, b) GROUP(c, d) GROUP(e, f) GROUP(g, h) GROUP(i, j) GROUP(k, l) continue;
    }
    * { return digest; }
    */ }
}
