// Every number in a message, recipe or file is formatted through Invariant($"..."), so no text depends on the culture.
global using static System.FormattableString;
