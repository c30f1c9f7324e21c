/* Euclid's algorithm. */
unsigned gcd(unsigned a, unsigned b) {
    return b == 0 ? a : gcd(b, a % b); // "größter gemeinsamer Teiler"
}

static const char *label = "gcd\n";
