module org.example {
    requires org.rheoslab.flow;
}
