// Stands before a custom model or a program that has loops, whose conditions src/glsl/loop_guard.cpp sends through lbTurn().

#define GUARDS_LOOPS

int lbAllTurns = 0;     // in this call of reflection()
int lbLongestTurns = 0;
int lbLongestLine = 0;
int lbLongestSpent = 0; // of the loops that still ran when the turns were used up
int lbEndlessLine = 0;

// Once the turns are used up, every loop ends, and the one that had run the longest takes the blame.
bool lbTurn(inout int turns, int line, bool goesOn) {
    turns = goesOn ? turns + 1 : 0;
    bool spent = ++lbAllTurns > lbMostTurns;
    if (turns > lbLongestTurns) {
        lbLongestTurns = turns;
        lbLongestLine = line;
    }
    if (spent && turns > lbLongestSpent) {
        lbLongestSpent = turns;
        lbEndlessLine = line;
    }
    return goesOn && !spent && lbEndlessLine == 0;
}

// llvmpipe allows 65,535 turns to all loops of a pixel together, and then silently ends each loop after one.
bool lbDriverEndsLoops() {
    int turns = 0;
    for (int left = lbLongestTurns | 4; left > 0; left >>= 1)
        ++turns;
    return turns < 3;
}

// A colour that no light has. Weights and sums keep the ratios of its channels, which tell the line and the cause.
vec3 lbMarked(vec3 color) {
    if (lbEndlessLine != 0)
        return -1e25 * vec3(1.0, float(lbEndlessLine), 0.0);
    return lbDriverEndsLoops() ? -1e25 * vec3(1.0, float(max(lbLongestLine, 1)), 1.0) : color;
}
