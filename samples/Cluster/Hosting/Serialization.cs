// What Orleans sends and stores. It numbers the parameters of these records in order, so add new ones only at the end.
namespace Cluster.Monitoring;

[GenerateSerializer, Immutable, Alias("login")]
internal sealed partial record Login;

[GenerateSerializer, Immutable, Alias("alert")]
internal sealed partial record Alert;

[GenerateSerializer, Immutable, Alias("receipt")]
internal sealed partial record Receipt;

[GenerateSerializer, Immutable, Alias("record")]
internal sealed partial record KeyRecord;
