/* Prints SQLite's tokens for each text of the input, which ends each with a zero. */
#define SQLITE_API static
#include "sqlite3.c"

int main(void) {
    char *text = 0;
    size_t room = 0;
    while (getdelim(&text, &room, 0, stdin) > 0) {
        for (int at = 0, kind; text[at];) {
            int len = sqlite3GetToken((unsigned char *)text + at, &kind);
            const char *name = kind == TK_ILLEGAL ? "error"
                : kind == TK_SPACE || kind == TK_COMMENT ? 0
                : kind == TK_STRING ? "string"
                : kind == TK_BLOB ? "blob"
                : kind == TK_INTEGER || kind == TK_FLOAT || kind == TK_QNUMBER ? "number"
                : kind == TK_ID ? "name"
                : "other";
            if (name) printf("%s %d %d,", name, at, at + len);
            at += len;
        }
        puts("");
    }
}
