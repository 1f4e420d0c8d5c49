Console.WriteLine("smtrva");
