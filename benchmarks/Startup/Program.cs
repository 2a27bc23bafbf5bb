using System.Diagnostics;
using Startup;

// Prints the microseconds from nothing to the first answer, and fails unless that is a match.
var start = Stopwatch.GetTimestamp();
var isMatch = Engine.IsMatch(args[0]);
var elapsed = Stopwatch.GetElapsedTime(start);
Console.WriteLine((long)elapsed.TotalMicroseconds);
return isMatch ? 0 : 1;
