using System.CommandLine;
using System.Globalization;
using ReactiveAco.Race;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
RootCommand command = RaceCommand.Create();
command.Add(StudyCommands.MiniZinc());
command.Add(StudyCommands.Models());
command.Add(StudyCommands.Growth());
command.Add(StudyCommands.Xcsp3());
command.Add(SpecialistCommand.Create());

// Ctrl+C should end the race at once, and the solvers with it.
return await command.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
