// Stands before a custom model that has loops, whose conditions src/glsl/loop_guard.cpp sends through lbTurn().

#define GUARDS_LOOPS

int lbAllTurns = 0;     // in this call of reflection()
int lbLongestTurns = 0;
int lbEndlessLine = 0;

// Once the turns are used up, every loop ends, and the one that had run the longest takes the blame.
bool lbTurn(inout int turns, int line, bool goesOn) {
    turns = goesOn ? turns + 1 : 0;
    bool spent = ++lbAllTurns > lbMostTurns;
    if (spent && turns > lbLongestTurns) {
        lbLongestTurns = turns;
        lbEndlessLine = line;
    }
    return goesOn && !spent && lbEndlessLine == 0;
}

// A colour that no light has. Weights and sums keep the ratio of its channels, which is the line.
vec3 lbMarked(vec3 color) {
    return lbEndlessLine == 0 ? color : -1e25 * vec3(1.0, float(lbEndlessLine), 0.0);
}
