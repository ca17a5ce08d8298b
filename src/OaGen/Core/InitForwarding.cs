#if NET
// The signature of an init accessor names this type. The build for .NET Standard has its own copy, so a library that was
// compiled against that build finds Study's accessors here only if the name leads on to the runtime's type.
#pragma warning disable RS0016 // The type is the runtime's, and no name of ours.
[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(System.Runtime.CompilerServices.IsExternalInit))]
#endif
