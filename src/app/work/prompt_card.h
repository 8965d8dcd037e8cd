// The shader engine as a card that keeps no picture waiting for a compiler. New shaders are compiled on a thread of
// their own, which borrows the context. Meanwhile the card declines every view, and the CPU takes it.
#pragma once

#include "render/card/card.h"

// In the calling thread's current context, which must be GLFW's and current whenever the card is given a view.
Card *prompt_card_create(Error *error);
// Waits for the compiler, which cannot be stopped. NULL is allowed.
void prompt_card_destroy(Card *card);
// True once, when the card is ready after declining a view. Any thread may call these two.
bool prompt_card_take_news(Card *card);
// For when the view that it declined is no longer wanted.
void prompt_card_drop_news(Card *card);
