"""One module for each kind of question: when it is being asked, and the tool call that answers it."""
